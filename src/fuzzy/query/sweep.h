// Computes the automaton's values at every live node of the prefix tree, depth first.
//
// This is the paper's method, and serves every pair of operators. Under the max conorm no value
// grows along a path, so a subtree whose values could not make the ranking is skipped.
//
// It also completes a typed beginning. The letters of a word that follow what was typed cost
// nothing, so the word's membership is the highest that any of its prefixes has.
#pragma once

#include "fuzzy/query/scorer.h"

namespace strlearn::fuzzy {

// Holds scratch memory, so each thread needs its own.
class Sweep {
 public:
  enum class Goal : uint8_t { kWholeWord, kBeginning };

  explicit Sweep(const Method &method)
      : prunes_(method.operators.conorm == Conorm::kMax && !method.sweeps) {}

  bool prunes() const { return prunes_; }
  // Offers the words to the scorer's ranking, but may leave out those below `least_score`.
  void run(Scorer &scorer, Goal goal, double least_score = 0);

 private:
  struct Ancestor {
    uint32_t place;
    double highest;     // of its column
    double membership;  // of a word that ends here
  };

  bool prunes_;
  std::vector<Letter> path_;
  std::vector<Ancestor> ancestors_;
};

}  // namespace strlearn::fuzzy
