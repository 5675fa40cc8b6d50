// A fuzzy string: at each position, some symbols with their memberships.
#pragma once

#include <string>
#include <vector>

#include "fuzzy/model/model.h"

namespace strlearn::fuzzy {

// Holds scratch memory, so each thread needs its own.
class Observation {
 public:
  struct Alternative {
    Letter letter;
    double membership;
  };

  // Keeps the `most` strongest symbols of a position; all if that is 0.
  Observation(const Model &model, size_t most)
      : model_(model), most_(most), splitter_(model.unit()) {}

  void read_plain(std::string_view text);

  void clear();
  // Adds a symbol to the open position. Throws kData unless it is one symbol with a membership.
  void add(std::string_view symbol, double membership);
  void close_position(bool ignores_case = false);

  size_t size() const { return ends_.size() - 1; }
  std::span<const Alternative> operator[](size_t position) const {
    return std::span(alternatives_).subspan(ends_[position], ends_[position + 1] - ends_[position]);
  }
  // The word that a plain input spells, else Model::kNoWord.
  uint32_t own_word() const { return own_word_; }

 private:
  struct Given {
    double membership;
    size_t order;
    Letter letter;
    int32_t character;  // 0 unless it is a single one
  };

  void add_unit(std::string_view unit, double membership);
  void add_variant(int32_t character, double membership);

  const Model &model_;
  size_t most_;
  text::Splitter splitter_;
  std::vector<Given> given_;
  std::vector<Alternative> alternatives_;
  std::vector<size_t> ends_ = {0};
  std::vector<Letter> letters_;
  std::string variant_;
  uint32_t own_word_ = Model::kNoWord;
};

}  // namespace strlearn::fuzzy
