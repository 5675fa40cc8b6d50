// Ranks the words of a dictionary, and the user's own, for an observation.
//
// Most of the time of an exact search goes into proving that no word at any distance scores better,
// although nearly every answer lies close by. The quick search looks close by first, and stops as
// soon as it has a word that one from further away would hardly beat:
//
//   1. the index of one deletion      "recieve" finds receive, and stops
//   2. the index of two deletions     "reseeve" is two edits from it
//   3. the trees, for a bounded time  "riseeve" is three edits from it
//
// The exact search takes its first bound from stage 1, and then searches the trees to the end.
// Where costs do not add up, under other operators, both become the paper's sweep.
#pragma once

#include <optional>

#include "fuzzy/query/quick_limits.h"
#include "fuzzy/query/searcher.h"

namespace strlearn::fuzzy {

// Words are numbered as in KnownWords, and a list of them is valid until the next call. Holds
// scratch memory, so each thread needs its own.
class Corrector {
 public:
  Corrector(const Model &model, const Method &method);

  std::string_view spelling(uint32_t word) const { return known_.spelling(word); }
  double probability(uint32_t word) const { return known_.probability(word); }

  // Fill this, then call one of those below. A `top` of 0 is all.
  Observation &observation() { return observation_; }

  // The observation's own word, if it has one, and then the others from the best down.
  std::span<const Candidate> rank(size_t top, double min_membership);
  std::span<const Candidate> rank(size_t top) { return rank(top, method_.min_membership); }
  // The best word, if it has that membership.
  std::optional<Candidate> best_if(double convincing);
  // The best words of stage 1 alone, without the observation's own.
  std::span<const Candidate> neighbours(size_t top, double min_membership);
  // The best words that begin with something like the observation.
  std::span<const Candidate> completions(size_t top);

  // Makes the look-ups of a few plain inputs faster, if they are the next to come.
  void prefetch(StringsView texts) { searchers_[0].prefetch(texts); }
  std::span<const Candidate> correct(std::string_view text, size_t top) {
    observation_.read_plain(text);
    return rank(top);
  }

  // The score at which the quick search stops after an index, for the current observation.
  double convincing_score(Deletions deletions);

 private:
  void start(size_t top, double min_membership, uint32_t excluded);
  std::optional<Candidate> weigh_own_word(double min_membership);
  void find_others(bool has_own_word);
  void search_quickly(bool has_own_word);
  bool can_search() const;
  bool search_trees();
  void sweep();
  const QuickLimits &quick_limits();

  Method method_;
  KnownWords known_;
  Observation observation_;
  Ranking ranking_;
  std::vector<Searcher> searchers_;  // of the model, then of any personal words
  double mean_prior_;
  std::optional<QuickLimits> quick_limits_;
};

}  // namespace strlearn::fuzzy
