// Probabilities as costs in bits, which scoring adds up.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <concepts>
#include <limits>

#include "pst/model/tree.h"

namespace strlearn::pst {

// A float that is a multiple of 2^-32. Doubles hold sums of such costs exactly, so a total does not
// depend on how the work was split among lanes, pieces or threads.
using Cost = float;

inline constexpr Cost kImpossible = std::numeric_limits<Cost>::infinity();

inline Cost cost_of(double probability) {
  // Adding and taking away 2^20 rounds a double to a multiple of 2^-32.
  return static_cast<Cost>((std::max(0.0, -std::log2(probability)) + 0x1p20) - 0x1p20);
}

// Refuses NaN, negative costs and negative zero, so that costs order as their bits do.
inline bool is_cost(Cost cost) {
  return std::bit_cast<uint32_t>(cost) <= std::bit_cast<uint32_t>(kImpossible);
}

// A rounded cost is a whole number of ticks, and fits in 15 bits. Rounding errs both ways, so a
// total over n symbols is off by about sqrt(n) / 3000 bits.
inline constexpr float kTicksPerBit = 1024;
inline constexpr int32_t kMostTicks = INT16_MAX;

inline int32_t ticks_of(Cost rounded) { return static_cast<int32_t>(rounded * kTicksPerBit); }
template <std::integral Ticks>
Cost cost_of_ticks(Ticks ticks) {
  return static_cast<Cost>(ticks) * (1 / kTicksPerBit);
}

// The cost of a probability in ticks. Plain arithmetic, which the compiler vectorises and every
// processor does alike: with the mantissa m brought near 1, log m is a short series in
// (m - 1) / (m + 1), and errs by less than 1e-6.
inline int32_t ticks_of_probability(float probability) {
  constexpr auto kRootHalf = std::bit_cast<int32_t>(0.70710678F);
  const int32_t exponent = (std::bit_cast<int32_t>(probability) - kRootHalf) >> 23;
  const auto mantissa =
      std::bit_cast<float>(std::bit_cast<int32_t>(probability) - exponent * (1 << 23));
  const float ratio = (mantissa - 1) / (mantissa + 1);
  const float square = ratio * ratio;
  const float logarithm =
      ratio *
      (2.88539008F + square * (0.96179669F + square * (0.57707802F + square * 0.41219858F)));
  const float ticks = 0.5F - kTicksPerBit * (static_cast<float>(exponent) + logarithm);
  return std::clamp(static_cast<int32_t>(ticks), 0, kMostTicks);
}

// Every tree's floor is a ceiling on cost. A context that does not back off to its parent says so
// with an infinite cost for doing it, which this ceiling turns into that of the floor.
inline Cost max_cost(const Tree &tree) {
  const Outcomes &outcomes = tree.outcomes();
  return outcomes.interpolates() ? kImpossible : cost_of(tree[0].backoff * outcomes.uniform());
}

// What each step in a linked tree costs.
struct TreeCosts {
  // Rounding needs a tree that interpolates. It also caps each of these costs at kMostTicks.
  TreeCosts(const Tree &tree, bool is_rounded);

  // For each edge, and then for two that the root only seems to have: for a symbol that it never
  // saw, and for the gap, which costs nothing.
  Array<Cost> edges;
  Array<Cost> backoffs;  // for each context; the root's is in its unseen symbol's, so is 0
  Cost ceiling;

  Cost unseen() const { return edges[edges.size() - 2]; }
};

}  // namespace strlearn::pst
