// Learns how pairs of strings line up: each source symbol yields a chunk of zero or more target
// symbols, in order.
//
//   t a x e    t:t  a:a  x:ks  e:(nothing)
//
// The probability of each chunk given its symbol is fitted by expectation maximisation over all
// the ways to cut each target, and each pair then gets its likeliest cut. A pair costs its length
// times the width of a band around the diagonal.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/monitor.h"

namespace strlearn::align {

// Both sides number their symbols alike, so that a copy can be told from a change.
struct Pair {
  std::span<const uint32_t> source;
  std::span<const uint32_t> target;
};

// False for an empty source, and for sides so long and so unequal that the band would be huge.
bool can_align(const Pair &pair);

// The length of each source symbol's chunk, pair after pair. Every pair must pass can_align().
std::vector<uint32_t> align_pairs(std::span<const Pair> pairs, size_t threads, Monitor &monitor);

}  // namespace strlearn::align
