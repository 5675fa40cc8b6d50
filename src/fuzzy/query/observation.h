// A fuzzy string: at each position, some symbols with their memberships.
#pragma once

#include <string>
#include <vector>

#include "fuzzy/query/known_words.h"

namespace strlearn::fuzzy {

// What an observation stands for. The letters that follow a beginning cost nothing, so a word then
// has the highest membership of any of its prefixes.
enum class Extent : uint8_t { kWholeWord, kBeginning };

// Holds scratch memory, so each thread needs its own.
class Observation {
 public:
  struct Alternative {
    Letter letter;
    double membership;
  };

  // A position's strongest symbol among those that differ from its first in more than case or
  // accents.
  struct RunnerUp {
    size_t position;
    Skeleton skeleton;
    double ratio;  // of its membership to that of the first
  };

  // Keeps the `most` strongest symbols of a position; all if that is 0. `personal` is a Method's.
  Observation(const Model &model, size_t most, const Model *personal = nullptr)
      : known_(model, personal), most_(most), splitter_(model.unit()) {}

  void read_plain(std::string_view text);

  void clear();
  // Adds a symbol to the open position. Throws kData unless it is one symbol with a membership.
  void add(std::string_view symbol, double membership);
  void close_position(bool ignores_case = false);

  size_t size() const { return ends_.size() - 1; }
  std::span<const Alternative> operator[](size_t position) const {
    return std::span(alternatives_).subspan(ends_[position], ends_[position + 1] - ends_[position]);
  }
  size_t alternatives() const { return alternatives_.size(); }
  // The ways to read two positions in a row, in all.
  size_t neighbouring_pairs() const { return pairs_; }
  // More so than a word of ten letters with ten alternatives at each.
  bool is_wide() const { return pairs_ > 1024; }
  // The word that a plain input spells, else Model::kNoWord.
  uint32_t own_word() const { return own_word_; }

  // The strongest symbol of each position, and the product of their memberships.
  std::span<const Letter> letters() const { return letters_; }
  std::span<const Skeleton> skeletons() const { return skeletons_; }
  double strength() const { return strength_; }
  // The few with the highest ratios, the highest first.
  std::span<const RunnerUp> runners_up() const { return runners_up_; }

 private:
  struct Given {
    double membership;
    size_t order;
    Letter letter;
    int32_t character;  // 0 unless it is a single one
  };

  bool read_without_variants(std::string_view text);
  void add_unit(std::string_view unit, double membership);
  void add_variant(int32_t character, double membership);
  void note_strongest();

  KnownWords known_;
  size_t most_;
  text::Splitter splitter_;
  std::vector<Given> given_;
  Array<Alternative> alternatives_;
  Array<size_t> ends_ = {0};
  Array<Letter> letters_;
  Array<Skeleton> skeletons_;
  size_t pairs_ = 0;
  double strength_ = 1;
  std::vector<RunnerUp> runners_up_;
  std::string variant_;
  uint32_t own_word_ = Model::kNoWord;
};

}  // namespace strlearn::fuzzy
