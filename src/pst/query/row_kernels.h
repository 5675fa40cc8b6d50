// Adds up the cost vectors of a shared automaton, portably and with AVX2.
#pragma once

#include "pst/model/shared_automaton.h"

namespace strlearn::pst {

// Adds the cost of each step to `sums`, which has `stride` entries, as each row does. There are at
// most kMostSteps, so that no sum overflows.
inline constexpr size_t kMostSteps = size_t{1} << 15U;
using AddSteps = void (*)(std::span<const SharedAutomaton::Step> steps, const uint16_t *rows,
                          size_t stride, int32_t *sums);

AddSteps step_adder(bool use_avx2);

}  // namespace strlearn::pst
