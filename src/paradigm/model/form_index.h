// What analysis needs: the known forms, the patterns by their endings, and how lemmas look.
#pragma once

#include "paradigm/model/ending_trie.h"
#include "paradigm/model/lemma_model.h"

namespace strlearn::paradigm {

class Model;

class FormIndex {
 public:
  // The cells of one class that have one pattern.
  struct Reading {
    uint32_t inflection_class;
    WordView pattern;
    std::vector<uint32_t> tags;
  };
  // A distinct form of a training table.
  struct KnownForm {
    uint64_t ending;  // a byte of each of its last eight symbols, the last highest
    uint32_t reading;
  };

  explicit FormIndex(const Model &model);

  size_t readings() const { return readings_.size(); }
  const Reading &reading(uint32_t number) const { return readings_[number]; }
  // Those of one class have consecutive numbers.
  std::span<const Reading> readings_of(uint32_t inflection_class) const {
    return {readings_.data() + first_readings_[inflection_class],
            readings_.data() + first_readings_[inflection_class + 1]};
  }
  const EndingTrie &readings_by_ending() const { return by_ending_; }
  const LemmaModel &lemmas() const { return lemmas_; }

  // Calls take(table, reading) for each known form that may be this one.
  template <typename Take>
  void for_each_known(WordView form, const Take &take) const {
    const uint32_t hash = hash_of(form);
    for (uint32_t place = by_hash_[hash % by_hash_.size()]; place != kEnd;
         place = links_[place].next) {
      if (links_[place].hash == hash) take(links_[place].table, readings_[links_[place].reading]);
    }
  }

  // About `count` known forms that share the longest endings with this one.
  std::span<const KnownForm> neighbours(WordView form, size_t count) const;

 private:
  static constexpr uint32_t kEnd = UINT32_MAX;

  struct Link {
    uint32_t table;
    uint32_t reading;
    uint32_t hash;
    uint32_t next;
  };

  static uint32_t hash_of(WordView form);
  void add_readings(const Model &model);
  void add_known_forms(const Model &model);

  std::vector<Reading> readings_;
  std::vector<uint32_t> first_readings_;
  EndingTrie by_ending_;
  LemmaModel lemmas_;
  std::vector<KnownForm> sorted_;  // by ending
  std::vector<Link> links_;
  std::vector<uint32_t> by_hash_;
};

}  // namespace strlearn::paradigm
