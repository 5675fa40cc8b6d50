// Automatic selection: keeps the contexts that are expected to shorten new text.
//
// Each context has a gain in nats over predicting with its suffix. For a price per context, the
// best subtree follows bottom-up; the price is then raised until the gain given up reaches
// `max_loss` of the whole log loss. Depth needs no search of its own: where deep contexts do not
// help, their fitted discounts leave them no gain.
#pragma once

#include "pst/learn/discount_fit.h"

namespace strlearn::pst {

// Gains are occurrences times the divergence between the smoothed distributions (Stolcke 1998).
Array<uint8_t> prune_for_kneser_ney(const CountTree &candidates, const DiscountFit &fit,
                                    size_t outcomes, double max_loss, size_t threads);

// Gains are leave-one-out likelihood ratios, since the floor does not shrink rare contexts.
Array<uint8_t> prune_for_floor(const CountTree &candidates, double gamma, size_t outcomes,
                               double max_loss);

}  // namespace strlearn::pst
