// Walks an automaton with failure links, laid out as slot_layout.h says.
//
// If a state has no arc for a symbol, its header leads to the failure state and the same symbol is
// tried again. Each failure shortens the state, so there are no more of them than symbols. Both
// moves are the same instructions, so lanes walk without branching.
#pragma once

#include <vector>

#include "pst/model/lanes.h"

namespace strlearn::pst {

// Slots is a small view that says how a slot is stored:
//   Output                     what is gathered for each symbol; it starts as zero
//   key(place), target(place)
//   is_header(key), is_unused(key)
//   gather(place, Output &)    for each slot that is followed
//   address(place)
template <typename Slots>
struct FailureWalk {
  using Output = typename Slots::Output;

  Slots slots;
  uint32_t size;
  uint32_t first_listed;

  // Every move must reach a state, every row must lie in the array, and failures must end at the
  // root. Returns the number of states.
  size_t check(Symbol width, std::string_view section) const {
    store::require(size <= INT32_MAX && width <= first_listed && first_listed <= size, section);
    for (Symbol symbol = 0; symbol < width; ++symbol)
      store::require(slots.key(symbol) == symbol, section);
    size_t states = 1;
    for (size_t place = 0; place < size; ++place) {
      if (slots.is_unused(slots.key(place))) continue;
      const size_t target = slots.target(place);
      store::require(target < size && (target == 0 || slots.is_header(slots.key(target))), section);
      if (!slots.is_header(slots.key(place))) continue;
      store::require(place < first_listed
                         ? place + width <= size
                         : place + 2 <= size && slots.target(place + 1) <= size - place - 2,
                     section);
      ++states;
    }
    std::vector<bool> ends_at_root(size);
    ends_at_root[0] = true;
    for (size_t place = 0; place < size; ++place) {
      if (!slots.is_header(slots.key(place))) continue;
      size_t steps = 0;
      for (size_t state = place; !ends_at_root[state]; state = slots.target(state))
        store::require(++steps < states, section);
      for (size_t state = place; !ends_at_root[state]; state = slots.target(state))
        ends_at_root[state] = true;
    }
    return states;
  }

  // The place of the state's arc for the symbol, else the state's own.
  size_t find_arc(size_t state, Symbol symbol) const {
    if (state >= first_listed) return find_listed(state, symbol);
    return slots.key(state + symbol) == symbol ? state + symbol : state;
  }

  // These two are the kernel of lanes.h.
  uint32_t walk_one(uint32_t start, std::span<const Symbol> symbols, Output *outputs) const {
    size_t state = start;
    for (const Symbol symbol : symbols) {
      Output output = 0;
      while (move<true>(state, symbol, output) == 0) {
      }
      *outputs++ = output;
    }
    return static_cast<uint32_t>(state);
  }

  // Lanes fail at different times and drift apart. A round moves each by at most one symbol, so the
  // shortest remainder says how many rounds need no test for the end.
  template <size_t Stride>
  void walk_lanes(LaneStates &states, const Symbol *symbols, size_t count, Output *outputs) const {
    Lanes lanes = {{}, {}, {}, kLanes};
    for (size_t lane = 0; lane < kLanes; ++lane) {
      lanes.states[lane] = states[lane];
      lanes.positions[lane] = lane * Stride;
      lanes.numbers[lane] = lane;
      std::fill_n(outputs + lane * Stride, count, 0);
    }
    for (size_t rounds = count; lanes.active > 0;) {
      if (first_listed < size) {
        run_rounds<true>(lanes, rounds, symbols, outputs);
      } else {
        run_rounds<false>(lanes, rounds, symbols, outputs);
      }
      rounds = count;
      for (size_t lane = lanes.active; lane-- > 0;) {
        const size_t left = lanes.numbers[lane] * Stride + count - lanes.positions[lane];
        if (left > 0) {
          rounds = std::min(rounds, left);
          continue;
        }
        states[lanes.numbers[lane]] = static_cast<uint32_t>(lanes.states[lane]);
        const size_t last = --lanes.active;
        lanes.states[lane] = lanes.states[last];
        lanes.positions[lane] = lanes.positions[last];
        lanes.numbers[lane] = lanes.numbers[last];
      }
    }
  }

 private:
  // The walks that have not finished come first.
  struct Lanes {
    std::array<size_t, kLanes> states;
    std::array<size_t, kLanes> positions;
    std::array<size_t, kLanes> numbers;
    size_t active;
  };

  size_t find_listed(size_t state, size_t symbol) const {
    size_t place = state + 2;
    size_t count = slots.target(state + 1);
    if (count == 0) return state;
    for (; count > 1; count -= count / 2)
      place += slots.key(place + count / 2) <= symbol ? count / 2 : 0;
    return slots.key(place) == symbol ? place : state;
  }

  // Takes an arc and returns 1, or takes the failure link and returns 0.
  template <bool MayBeListed>
  [[gnu::always_inline]] size_t move(size_t &state, size_t symbol, Output &output) const {
    size_t place = 0;
    size_t consumed = 0;
    if (MayBeListed && state >= first_listed) {
      place = find_listed(state, symbol);
      consumed = place != state ? 1 : 0;
    } else {
      // Arithmetic, since a branch here would be mispredicted at every other symbol.
      consumed = static_cast<size_t>(slots.key(state + symbol) == symbol);
      place = state + symbol * consumed;
    }
    state = slots.target(place);
    slots.gather(place, output);
    return consumed;
  }

  // Out of line and on a copy, so that its few values stay in registers.
  template <bool MayBeListed>
  [[gnu::noinline]] void run_rounds(Lanes &lanes, size_t rounds, const Symbol *symbols,
                                    Output *outputs) const {
    const FailureWalk walk = *this;
    const size_t active = lanes.active;
    for (; rounds > 0; --rounds) {
#pragma GCC unroll 4
      for (size_t lane = 0; lane < active; ++lane) {
        size_t state = lanes.states[lane];
        size_t position = lanes.positions[lane];
        position += walk.template move<MayBeListed>(state, symbols[position], outputs[position]);
        lanes.states[lane] = state;
        lanes.positions[lane] = position;
        __builtin_prefetch(walk.slots.address(state + symbols[position]));
        __builtin_prefetch(walk.slots.address(state));
      }
    }
  }
};

}  // namespace strlearn::pst
