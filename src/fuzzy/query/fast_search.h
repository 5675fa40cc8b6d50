// Finds the best words under the product and max, by costs that bound their scores.
//
// One half of the input bears at most half of a word's cost. So one walk down the prefix tree
// allows the first half only that, and one down the tree of reversed words the second (Mihov and
// Schulz 2004); neither wanders near its root, where a tree is widest. The allowance grows until
// enough words are found. Each word that comes within it gets its exact membership.
#pragma once

#include "fuzzy/query/columns.h"
#include "fuzzy/query/cost_tables.h"
#include "fuzzy/query/ranking.h"

namespace strlearn::fuzzy {

// For observations of fewer than Size symbols. Holds scratch memory, so each thread needs its own.
template <size_t Size>
class FastSearch {
 public:
  // Returns false if the answer lies beyond what costs can count.
  bool run(const Model &model, const Observation &observation, Columns &columns, Ranking &ranking);

 private:
  using Column = Lanes<Size>;

  struct Level {
    Column column;
    std::array<Column, 2> shifted;  // by one lane, and by two
    uint32_t next;                  // the child to try
    bool is_done;
    size_t group;
  };

  // For one budget. The lane in the middle gets half of it on arrival, and then all.
  struct Limits {
    Column reading;
    Column staying;
  };

  void set_level(size_t depth, Column column, const Column &extra, const Column &limit);
  std::span<const Limits> limits_for(bool reversed);
  void walk(bool reversed);
  void weigh(uint32_t word, size_t depth, bool reversed);
  unsigned cost_to_beat() const;

  const Model *model_ = nullptr;
  Columns *columns_ = nullptr;
  Ranking *ranking_ = nullptr;
  size_t size_ = 0;
  unsigned allowance_ = 0;
  std::array<std::vector<Limits>, 2 * Size> limits_;  // by length and direction, then budget
  std::array<CostTables<Size>, 2> tables_;
  std::array<uint8_t, UINT8_MAX + 1> rarity_costs_{};
  std::vector<Level> levels_;
  std::array<Letter, kLongestWord> path_{};
  std::vector<Letter> word_;
  std::vector<uint32_t> weighed_;
  std::vector<bool> is_weighed_;
};

extern template class FastSearch<16>;
extern template class FastSearch<32>;
extern template class FastSearch<64>;

}  // namespace strlearn::fuzzy
