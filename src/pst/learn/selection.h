// The published tests for whether a context predicts differently enough from its suffix.
#pragma once

#include "pst/learn/count_tree.h"
#include "pst/learn/parameters.h"

namespace strlearn::pst {

// Marks the nodes of a linked tree that pass the test of parameters.selection, which is not kAuto.
Array<uint8_t> select_contexts(const CountTree &tree, const Parameters &parameters, size_t threads);

}  // namespace strlearn::pst
