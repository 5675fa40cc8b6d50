// Learns one tree: counts its candidates, fits its smoothing, and selects its contexts.
#pragma once

#include "pst/learn/parameters.h"
#include "pst/learn/pruning.h"

namespace strlearn::pst {

struct LearnedTree {
  CountTree counts;  // linked, and in order of depth
  Recipe recipe;

  // With its counts for shares, as pack_tree() takes it.
  Tree freeze(const Outcomes &outcomes) const;
  // For pruning it further.
  Pruner pruner(const Outcomes &outcomes) const;
};

// `view` is null for an ordinary tree. Advances the monitor by twice the size of the text.
LearnedTree learn_tree(const corpus::SymbolText &text, const View *view,
                       const Parameters &parameters, const Outcomes &outcomes, size_t threads,
                       Monitor &monitor);

}  // namespace strlearn::pst
