// Adds up the cost vectors of a shared automaton, portably and with AVX2.
#pragma once

#include "pst/model/shared_automaton.h"

namespace strlearn::pst {

// Adds each vector to `sums`, which has `stride` entries, as each row does. There are at most
// kMostVectors, so that no sum overflows.
inline constexpr size_t kMostVectors = size_t{1} << 15U;
using AddVectors = void (*)(std::span<const SharedAutomaton::Vector> vectors, const int16_t *rows,
                            size_t stride, int32_t *sums);

AddVectors vector_adder(bool use_avx2);

}  // namespace strlearn::pst
