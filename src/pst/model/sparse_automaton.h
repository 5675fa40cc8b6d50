// The automaton with failure links and costs in full precision, at twelve bytes a slot. A state
// stores only the symbols seen after it.
#pragma once

#include "pst/model/failure_walk.h"
#include "pst/model/slot_layout.h"

namespace strlearn::pst {

class SparseAutomaton final : public Automaton {
 public:
  static constexpr std::string_view kSection = "sparse.slots";

  SparseAutomaton(const StateGraph &graph, const SlotLayout &layout, const TreeCosts &costs,
                  uint32_t depth);
  SparseAutomaton(const store::ModelFile &file, uint32_t part, Symbol width, uint32_t depth,
                  Cost ceiling);

  State walk(State state, std::span<const Symbol> symbols, Cost *costs) const override;
  void write(uint32_t part, store::Writer &writer) const override;
  std::string_view form() const override { return "sparse"; }
  size_t states() const override { return states_; }

 private:
  struct Slot {
    uint32_t key;
    uint32_t target;
    Cost cost;
  };
  struct View;
  struct Filler;

  FailureWalk<View> walker() const;

  store::Held<Slot> slots_;
  uint32_t first_listed_;
  size_t states_;
  uint32_t depth_;
  Cost ceiling_;
};

}  // namespace strlearn::pst
