// The automaton with failure links and rounded costs, in as few bytes a slot as its size allows:
// six for a book, and seven for a vocabulary of words.
//
// From its lowest bit, a slot has a cost of 16 bits, a key, and a target.
#pragma once

#include "pst/model/failure_walk.h"
#include "pst/model/slot_layout.h"

namespace strlearn::pst {

class NarrowAutomaton final : public Automaton {
 public:
  static constexpr std::string_view kSection = "narrow.slots";

  // Whether the slots fit in eight bytes.
  static bool suits(const SlotLayout &layout, Symbol width);

  NarrowAutomaton(const StateGraph &graph, const SlotLayout &layout, const TreeCosts &costs,
                  uint32_t depth);
  NarrowAutomaton(const store::ModelFile &file, uint32_t part, Symbol width, uint32_t depth);

  State walk(State state, std::span<const Symbol> symbols, Cost *costs) const override;
  void write(uint32_t part, store::Writer &writer) const override;
  std::string_view form() const override { return "narrow"; }
  size_t states() const override { return states_; }

 private:
  struct Extent {
    uint32_t size;
    uint32_t first_listed;
  };
  struct View;
  struct Filler;

  FailureWalk<View> walker() const;

  store::Held<char> bytes_;
  Extent extent_;
  Symbol width_;
  size_t states_;
  uint32_t depth_;
};

}  // namespace strlearn::pst
