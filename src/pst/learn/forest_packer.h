// Turns learned trees into a model file, pruned to a size if one is asked for.
#pragma once

#include "corpus/encoding.h"
#include "pst/learn/tree_learner.h"

namespace strlearn::pst {

// All that a model is made from. Each label has its trees in turn.
struct LearnedForest {
  const Parameters &parameters;
  const corpus::EncodedCorpus &corpus;
  const Outcomes &outcomes;
  store::Facts options;
  std::vector<View> views;
  std::vector<LearnedTree> trees;
};

Packed pack_forest(const LearnedForest &forest, size_t threads, Monitor &monitor);

}  // namespace strlearn::pst
