// Symbols as engines see them: small integers, the first three of which are markers.
#pragma once

#include <cstdint>

namespace strlearn {

using Symbol = uint32_t;

// Nothing is counted or predicted at a gap, and no context reaches across one. It stands for an
// ambiguity code, and between sequences that have no boundaries.
inline constexpr Symbol kGap = 0;
// The end of a sequence where it is predicted, and the start of one where it begins a context.
inline constexpr Symbol kBoundary = 1;
// Whatever the alphabet does not hold.
inline constexpr Symbol kUnknown = 2;
inline constexpr Symbol kFirstLetter = 3;

}  // namespace strlearn
