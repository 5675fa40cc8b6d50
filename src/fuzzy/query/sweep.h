// Computes the automaton's values at every live node of the prefix tree, depth first.
//
// This is the paper's method, and serves every pair of operators. Under the max conorm no value
// grows along a path, so a subtree whose values could not make the ranking is skipped.
#pragma once

#include "fuzzy/query/scorer.h"

namespace strlearn::fuzzy {

// Holds scratch memory, so each thread needs its own.
class Sweep {
 public:
  explicit Sweep(const Method &method)
      : prunes_(method.operators.conorm == Conorm::kMax && !method.sweeps) {}

  // Offers the words to the scorer's ranking.
  void run(Scorer &scorer);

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
