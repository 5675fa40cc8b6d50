// Finds the best words under the product and max, by branch and bound.
//
// The negative logarithm of a membership is a cost, and costs add along a path. Rounded down to a
// byte, a word's cost bounds its score from above, and sixteen such bytes fit in a vector register.
// So the search works on costs, and weighs exactly only the words whose bound reaches the ranking.
//
// Suppose that "recieve" is observed, and that to beat the best word so far another may cost 40.
// Then either "rec" bears at most 27 of that, or "ieve" less than 13 (Mihov and Schulz 2004):
//
//   the walk down the prefix tree      reads r, e, c within 27,    and then the rest within 40
//   the walk down the reversed tree    reads e, v, e, i within 12, and then the rest within 40
//
// Between them they reach every such word, and neither has the whole 40 to spend near its root,
// where a tree is widest. A walk's work grows exponentially with its threshold, so it pays to find
// a good word first: from an index, or by narrow passes that allow the first half still less.
#pragma once

#include <climits>
#include <optional>

#include "fuzzy/query/scorer.h"
#include "fuzzy/query/tree_walk.h"

namespace strlearn::fuzzy {

// For observations of fewer than Size symbols. Holds scratch memory, so each thread needs its own.
template <size_t Size>
class BoundedSearch {
 public:
  // The scorer must outlive this.
  explicit BoundedSearch(Scorer &scorer);
  BoundedSearch(const BoundedSearch &) = delete;
  BoundedSearch &operator=(const BoundedSearch &) = delete;

  // Takes the scorer's observation.
  void start() { fill_tables(0); }

  // Scores those of the words that may belong in the ranking. They must be marked as seen.
  // With a limit it scores only so many, the cheapest, and none that costs more than can be
  // counted.
  void score_best_of(std::span<const uint32_t> words, std::optional<size_t> limit);
  // Returns false if the answer lies beyond what costs can count.
  bool search_all();
  // Gives up when it has taken so many steps, each the time to list one node.
  void search_within(size_t steps);

 private:
  void fill_tables(unsigned coarseness);
  void update_cost_to_beat();
  unsigned cost_beyond_ceiling() const;
  unsigned ceiling_within(unsigned threshold) const;
  bool search();
  bool search_beginnings();
  void walk_both_trees(unsigned threshold, uint8_t first_half);
  void score_matches(bool are_listed);

  Scorer &scorer_;
  const Model &dictionary_;
  unsigned coarseness_ = UINT_MAX;
  RarityCosts rarity_costs_{};
  CostTables<Size> tables_;
  TreeWalk<Size, false> forward_;
  TreeWalk<Size, true> backward_;
  unsigned cost_to_beat_ = kNever;  // of a word's edits and rarity together
  uint8_t ceiling_ = kNever;        // of its edits alone: that of the least membership asked for
  size_t steps_left_ = 0;
  std::vector<Match> matches_;
  text::Splitter splitter_;
  std::vector<Letter> spelling_;
};

extern template class BoundedSearch<16>;
extern template class BoundedSearch<32>;
extern template class BoundedSearch<64>;

}  // namespace strlearn::fuzzy
