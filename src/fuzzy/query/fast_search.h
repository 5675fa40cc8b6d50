// Finds the best words under the product and max, by costs that bound their scores.
//
// One half of the input bears at most its share of a word's cost. So one walk down the prefix tree
// allows the first half only that, and one down the tree of reversed words the second (Mihov and
// Schulz 2004); neither wanders near its root, where a tree is widest. A walk's work grows
// exponentially with its allowance, so cheaper probes first find good words, which the full walks
// then only have to beat. Each word that may do so gets its exact membership.
#pragma once

#include "fuzzy/query/columns.h"
#include "fuzzy/query/ranking.h"
#include "fuzzy/query/tree_walk.h"

namespace strlearn::fuzzy {

// For observations of fewer than Size symbols. The arguments must outlive it. Holds scratch memory,
// so each thread needs its own.
template <size_t Size>
class FastSearch {
 public:
  FastSearch(const Model &model, Columns &columns, Ranking &ranking);
  FastSearch(const FastSearch &) = delete;
  FastSearch &operator=(const FastSearch &) = delete;

  // Returns false if the answer lies beyond what costs can count.
  bool run(const Observation &observation);

 private:
  void set_coarseness(unsigned coarseness);
  bool search();
  void walk(unsigned allowance, uint8_t head);
  void weigh_reached();
  void weigh(const Reached &reached);
  void update_cost_to_beat();

  const Model &model_;
  Columns &columns_;
  Ranking &ranking_;
  unsigned coarseness_ = 1;
  std::array<uint8_t, UINT8_MAX + 1> rarity_costs_{};
  CostTables<Size> tables_;
  TreeWalk<Size, false> forward_;
  TreeWalk<Size, true> backward_;
  unsigned cost_to_beat_ = kNever;
  uint8_t ceiling_ = kNever;  // the cost of the least membership asked for
  std::vector<Reached> reached_;
  text::Splitter splitter_;
  std::vector<Letter> word_;
  std::vector<uint32_t> weighed_;
  std::vector<bool> is_weighed_;
};

extern template class FastSearch<16>;
extern template class FastSearch<32>;
extern template class FastSearch<64>;

}  // namespace strlearn::fuzzy
