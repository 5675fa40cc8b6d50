// The ways to find words in one dictionary: its indexes, a search of its trees, and the sweep.
#pragma once

#include <tuple>

#include "fuzzy/query/bounded_search.h"
#include "fuzzy/query/sweep.h"

namespace strlearn::fuzzy {

// Must not be moved once it has been started. Holds scratch memory, so each thread needs its own.
class Searcher {
 public:
  Searcher(const Model &dictionary, const KnownWords &known, uint32_t first_word,
           const Method &method)
      : scorer_(dictionary, known, first_word, method),
        sweep_(method),
        has_costs_(method.has_costs()) {}

  Scorer &scorer() { return scorer_; }
  const Model &dictionary() const { return scorer_.dictionary(); }

  // The calls below add to this ranking, each word once at most.
  void start(const Observation &observation, Extent extent, Ranking &ranking);

  void prefetch(StringsView texts) {
    if (dictionary().has_built(Deletions::kOne))
      dictionary().index(Deletions::kOne).prefetch(texts, scratch_);
  }
  // Scores the words that the index has near the observation's strongest readings.
  void look_up(Deletions deletions);
  // Scores every word that may belong in the ranking. Returns false if it cannot tell them all.
  bool search_trees();
  // The same until it has taken so many steps, each the time to list one node.
  void search_trees_within(size_t steps);
  // This one offers words again that the others have.
  void sweep() { sweep_.run(scorer_); }

 private:
  void list_candidates(Deletions deletions, std::span<const Skeleton> reading);
  void score_each_candidate();
  template <typename Use>
  bool with_bounded_search(const Use &use);

  Scorer scorer_;
  Sweep sweep_;
  bool has_costs_;
  std::tuple<std::unique_ptr<BoundedSearch<16>>, std::unique_ptr<BoundedSearch<32>>,
             std::unique_ptr<BoundedSearch<64>>>
      searches_;
  bool is_search_started_ = false;
  DeletionIndex::Scratch scratch_;
  std::vector<Skeleton> reading_;
  std::vector<uint32_t> candidates_;
};

}  // namespace strlearn::fuzzy
