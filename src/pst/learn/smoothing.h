// Smooths a tree of counts while it is learned. A model's own smoothing is done as it is unpacked.
#pragma once

#include "pst/learn/count_tree.h"
#include "pst/model/kneser_ney.h"

namespace strlearn::pst {

// Sets Kneser-Ney's c(sx) for each edge of a linked tree.
void adjust_counts(const CountTree &tree, const KneserNey &model, Array<double> &counts);

// P(x | s) = shares[sx] + backoffs[s] P(x | what s backs off to).
struct Mixture {
  Array<double> shares;
  Array<double> backoffs;
};

Mixture smooth_kneser_ney(const CountTree &tree, const KneserNey &model, size_t threads);

}  // namespace strlearn::pst
