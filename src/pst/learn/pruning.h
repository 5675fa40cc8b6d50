// Automatic selection: keeps the contexts that are expected to shorten new text.
//
// Each context has a gain in nats over predicting with its suffix, and takes room in the file. At a
// given price for room, the best subtree follows bottom-up: a context stays if it and the best of
// its descendants gain more than they cost. The price is then raised until enough has been given
// up. Depth needs no search of its own: where deep contexts do not help, their fitted discounts
// leave them no gain.
#pragma once

#include "pst/learn/smoothing.h"

namespace strlearn::pst {

// Gains are occurrences times the divergence between the smoothed distributions (Stolcke 1998).
Array<float> kneser_ney_gains(const CountTree &tree, const KneserNey &model, size_t outcomes,
                              size_t threads);

// Gains are leave-one-out likelihood ratios, since the floor does not shrink rare contexts. Adds
// the root's own log loss to `nats`.
Array<float> floor_gains(const CountTree &tree, double gamma, size_t outcomes, double &nats);

class Pruner {
 public:
  // Just enough to drop the contexts that change nothing.
  static constexpr double kLeastPrice = 1e-6;

  Pruner(const CountTree &tree, Array<float> gains);

  // Both mark the contexts to keep.
  const Array<uint8_t> &at_price(double price);
  // The smallest subtree found that gives up at most `allowance` nats.
  const Array<uint8_t> &giving_up(double allowance);

 private:
  // Returns the gain of what is marked.
  double mark(double price);

  Array<float> gains_;
  Array<float> sizes_;
  Array<uint32_t> parents_;
  Array<float> values_;
  Array<uint8_t> marks_;
};

}  // namespace strlearn::pst
