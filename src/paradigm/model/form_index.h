// What analysis needs: the known forms, the patterns by their endings, and how lemmas look.
#pragma once

#include "base/pair_map.h"
#include "paradigm/model/pattern.h"

namespace strlearn::paradigm {

class Model;

class FormIndex {
 public:
  struct KnownForm {
    uint32_t hash;
    uint32_t table;
    uint32_t cell;

    auto operator<=>(const KnownForm &) const = default;
  };
  // The cells of one class that have one pattern.
  struct Reading {
    uint32_t inflection_class;
    WordView pattern;
    std::vector<uint32_t> tags;
  };

  explicit FormIndex(const Model &model);

  // Some may be other forms with the same hash.
  std::span<const KnownForm> known(WordView form) const;

  // Calls take(reading) for each whose last fixed string ends the form.
  template <typename Take>
  void for_each_reading(WordView form, const Take &take) const {
    for (uint32_t node = 0; node != PairMap::kAbsent; form.remove_suffix(1)) {
      for (const Reading &reading : readings_[node]) take(reading);
      if (form.empty()) return;
      node = endings_.find(node, form.back());
    }
  }

  // Under a Witten-Bell model of the lemmas, read from their ends.
  double log_probability(WordView lemma) const;

 private:
  struct Context {
    uint32_t count = 0;
    uint32_t followers = 0;
  };

  void add_readings(const Model &model, uint32_t number);
  void add_lemma(WordView lemma);

  std::vector<KnownForm> known_;
  PairMap endings_;  // a trie of reversed endings
  std::vector<std::vector<Reading>> readings_{1};
  PairMap longer_contexts_;
  PairMap follower_counts_;
  std::vector<Context> contexts_{1};
};

}  // namespace strlearn::paradigm
