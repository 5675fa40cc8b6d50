// A tree compiled for on-line scoring (Apostolico 1999, section 4).
//
// The state after each symbol is the longest suffix of the input that begins some context, so a
// symbol costs constant work however deep the tree is. Three forms trade size for speed.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include <string_view>

#include "pst/model/tree.h"

namespace strlearn::pst {

// Bits, as a float that is a multiple of 2^-32. Doubles hold sums of such costs exactly, so a
// total does not depend on how the work was split among lanes, pieces or threads.
using Cost = float;

inline constexpr Cost kImpossible = std::numeric_limits<Cost>::infinity();

inline Cost cost_of(double probability) {
  // Adding and taking away 2^20 rounds a double to a multiple of 2^-32.
  return static_cast<Cost>((std::max(0.0, -std::log2(probability)) + 0x1p20) - 0x1p20);
}

// Every tree's floor is a ceiling on cost. A context that does not back off to its parent says so
// with an infinite cost for doing it, which this ceiling turns into that of the floor.
inline Cost max_cost(const Tree &tree) {
  const Outcomes &outcomes = tree.outcomes();
  return outcomes.interpolates() ? kImpossible : cost_of(tree[0].backoff * outcomes.uniform());
}
inline Cost backoff_cost(const Tree &tree, uint32_t context) {
  return tree.outcomes().interpolates() ? cost_of(tree[context].backoff) : kImpossible;
}

// Refuses NaN, negative costs and negative zero, so that costs order as their bits do.
inline bool is_cost(Cost cost) {
  return std::bit_cast<uint32_t>(cost) <= std::bit_cast<uint32_t>(kImpossible);
}

// Its meaning is the automaton's own, except that kRoot has read nothing.
using State = uint64_t;
inline constexpr State kRoot = 0;

class Automaton {
 public:
  Automaton() = default;
  Automaton(const Automaton &) = delete;
  Automaton &operator=(const Automaton &) = delete;
  virtual ~Automaton() = default;

  // Writes the cost of each symbol, and returns the state after the last. A gap costs nothing and
  // leads to the root.
  virtual State walk(State state, std::span<const Symbol> symbols, Cost *costs) const = 0;
  // The context of the tree that predicts in this state.
  virtual uint32_t context(State state) const = 0;

  virtual std::string_view form() const = 0;
  virtual size_t states() const = 0;

  State step(State state, Symbol symbol) const {
    Cost unused = 0;
    return walk(state, {&symbol, 1}, &unused);
  }
};

}  // namespace strlearn::pst
