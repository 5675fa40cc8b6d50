// Chooses Kneser-Ney's discounts and strengths to maximise leave-one-out likelihood.
//
// The usual closed form, from counts of counts, is undefined on a tiny corpus and wrong on a small
// alphabet, where no count is low. Here all depths are fitted together by resilient gradient
// steps (Riedmiller and Braun 1993), under a weak prior that neighbouring depths are alike.
#pragma once

#include "base/monitor.h"
#include "pst/learn/smoothing.h"

namespace strlearn::pst {

struct DiscountFit {
  KneserNey model;
  double nats_per_symbol = 0;  // expected on new text
};

// `candidates` is linked and not yet selected from: selection would bias the estimate.
DiscountFit fit_discounts(const CountTree &candidates, bool has_deterministic_chains,
                          size_t outcomes, size_t threads, Monitor &monitor);

// The same estimate for discounts that are given.
DiscountFit assess_discounts(const KneserNey &model, const CountTree &candidates,
                             bool has_deterministic_chains, size_t outcomes, size_t threads);

}  // namespace strlearn::pst
