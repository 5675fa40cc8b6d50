// Fits the weights by stochastic gradient ascent, with AdaGrad's step sizes (Duchi, Hazan and
// Singer 2011), dropout and averaging, and keeps those that matter most. The order of the steps is
// seeded.
#pragma once

#include "base/monitor.h"
#include "transducer/objective.h"
#include "transducer/weights.h"

namespace strlearn::transducer {

// fit_weights() reports this much progress in all.
inline constexpr uint64_t kFitProgress = 1000;

std::vector<Weight> fit_weights(Objective &objective, size_t most_weights, Monitor &monitor);

}  // namespace strlearn::transducer
