// The automaton as a full table: one look-up a symbol. For small alphabets and small trees.
//
// The table has a column for each symbol, not a row for each state, so rare symbols and markers
// take no room in the cache.
#pragma once

#include "pst/model/lanes.h"
#include "pst/model/state_graph.h"

namespace strlearn::pst {

class DenseAutomaton final : public Automaton {
 public:
  static constexpr std::string_view kSection = "dense.table";

  static bool suits(const StateGraph &graph);

  DenseAutomaton(const StateGraph &graph, const TreeCosts &costs, uint32_t depth, size_t threads);
  DenseAutomaton(const store::ModelFile &file, uint32_t part, Symbol width, uint32_t depth);

  State walk(State state, std::span<const Symbol> symbols, Cost *costs) const override;
  void write(uint32_t part, store::Writer &writer) const override;
  std::string_view form() const override { return "dense"; }
  size_t states() const override { return states_; }

  // The kernel of lanes.h.
  uint32_t walk_one(uint32_t state, std::span<const Symbol> symbols, Cost *costs) const;
  template <size_t Stride>
  void walk_lanes(LaneStates &states, const Symbol *symbols, size_t count, Cost *costs) const;

 private:
  struct Entry {
    uint32_t target;
    Cost cost;
  };

  store::Held<Entry> table_;
  uint32_t states_;
  uint32_t depth_;
};

}  // namespace strlearn::pst
