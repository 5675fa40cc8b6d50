// The automaton with failure links: a state stores only the symbols seen after it.
//
// All rows overlap in one array. A state is the place of its header, and its arc for a symbol lies
// at state + symbol if that slot names the symbol. Otherwise the header leads to the failure state
// and the same symbol is tried again; each failure shortens the state, so there are no more of
// them than symbols. Both moves are the same instructions, so lanes walk without branching.
//
// A long row over a huge alphabet overlaps with nothing. Such rows are listed at the end of the
// array instead, as a header, a count and the arcs in order, and are searched by bisection.
#pragma once

#include "pst/model/lanes.h"
#include "pst/model/state_graph.h"

namespace strlearn::pst {

class SparseAutomaton final : public Automaton {
 public:
  static constexpr std::string_view kSection = "sparse.slots";

  static void compile(const StateGraph &graph, uint32_t part, store::Writer &writer);

  SparseAutomaton(const store::ModelFile &file, uint32_t part, const Tree &tree);

  State walk(State state, std::span<const Symbol> symbols, Cost *costs) const override;
  uint32_t context(State state) const override {
    return state == kRoot ? 0 : contexts_[slots_[static_cast<size_t>(state)].key - kHeader];
  }
  std::string_view form() const override { return "sparse"; }
  size_t states() const override { return contexts_.size(); }

  // The kernel of lanes.h. Gaps and the ceiling on cost are left to walk().
  uint32_t walk_one(uint32_t start, std::span<const Symbol> symbols, Cost *costs) const;
  template <size_t Stride>
  void walk_lanes(LaneStates &states, const Symbol *symbols, size_t count, Cost *costs) const;

 private:
  // A header's key is kHeader plus the state's number. An unused slot's key is kUnused.
  static constexpr uint32_t kHeader = uint32_t{1} << 31U;
  static constexpr uint32_t kUnused = kHeader - 1;

  struct Slot {
    uint32_t key;
    uint32_t target;
    Cost cost;
  };

  // The walks that have not finished come first.
  struct Lanes {
    std::array<size_t, kLanes> states;
    std::array<size_t, kLanes> positions;
    std::array<size_t, kLanes> numbers;
    size_t active;
  };

  void check(Symbol width) const;
  // The arc for the symbol, else the state's header.
  const Slot &find_listed(size_t state, Symbol symbol) const;
  // Takes an arc and returns 1, or takes the failure link and returns 0. Adds its cost.
  template <bool MayBeListed>
  size_t move(const Slot *slots, size_t &state, size_t symbol, Cost &cost) const;
  template <bool MayBeListed>
  void run_rounds(Lanes &lanes, size_t rounds, const Symbol *symbols, Cost *costs) const;

  std::span<const Slot> slots_;
  std::span<const uint32_t> contexts_;
  uint32_t first_listed_;
  uint32_t depth_;
  Cost max_cost_;
};

}  // namespace strlearn::pst
