// One automaton for the trees of all labels, so that classifying walks a text once. Its states are
// the union of their contexts, laid out as slot_layout.h shows. Its costs are vectors with a number
// for each label, in ticks of 1/1024 bit (costs.h).
//
// Backing off would add a vector for each failure link taken. That is avoided by splitting a cost
// in two. Let B(s) be the cost of backing off from s all the way to the root. If x is read in state
// s, and its arc is found in the suffix t with cost C, the symbol costs
//
//   B(s) - B(t) + C  =  B(s) + W,   where W = C - B(t) belongs to the arc.
//
// So each symbol takes two vectors, its state's and its arc's. Say backing off costs 2 bits from
// "th" to "h" and 1 more to the root, and only "h" has an arc for u, of 5 bits. Then B("th") = 3
// and that arc has W = 5 - 1, so u after "th" costs 3 + 4 = 7 bits, as 2 + 5 would have.
//
// Better still, a label that lacks a state or an arc has there the very B or W that it has one
// suffix up. Most states and arcs belong to a single label, and so need no vector of their own:
// they name the one above and one change.
//
// B and W are kept modulo 2^16 ticks, which gives the right sum for any symbol that costs under 64
// bits. No arc costs over 32 (kMostTicks), so a symbol that costs more must have backed off from a
// state whose B is over 32 bits. Such states are marked as steep, and a symbol that fails in one is
// costed a failure link at a time.
#pragma once

#include "pst/model/failure_walk.h"
#include "pst/model/state_graph.h"

namespace strlearn::pst {

class SharedAutomaton {
 public:
  static constexpr std::string_view kSection = "shared.slots";
  static constexpr size_t kMostLabels = UINT16_MAX;
  // Rows are padded to a multiple of this many labels, which one vector instruction adds.
  static constexpr size_t kBlock = 8;

  // The costs in row number `row`, except that one label has `ticks` instead. A vector that has a
  // row to itself repeats one of that row's costs there, so that readers need not tell the two
  // apart.
  struct Vector {
    uint32_t row;
    uint16_t label;
    uint16_t ticks;
  };
  // Their sum, modulo 2^16, is a symbol's cost.
  struct Step {
    Vector state;
    Vector arc;
  };
  // A symbol that a steep state has no arc for.
  struct Fall {
    size_t position;
    uint32_t state;
    Symbol symbol;
  };
  // What a walk met. Keeps its memory from one walk to the next.
  struct Trace {
    Array<uint32_t> arcs;
    Array<Step> steps;  // one for each symbol; a fall's costs nothing
    std::vector<Fall> falls;
  };

  // Nothing if it would take more than `max_bytes`.
  static std::optional<SharedAutomaton> build(std::span<const Tree> trees, uint64_t max_bytes,
                                              size_t threads);
  SharedAutomaton(const store::ModelFile &file, size_t labels, Symbol width, uint32_t depth);

  void write(store::Writer &writer) const;
  size_t states() const { return states_; }

  // Returns the state after the last symbol.
  State walk(State state, std::span<const Symbol> symbols, Trace &trace) const;

  size_t stride() const { return stride_; }
  const uint16_t *rows() const { return rows_.data(); }
  uint16_t ticks(Step step, size_t label) const {
    return static_cast<uint16_t>(ticks(step.state, label) + ticks(step.arc, label));
  }
  int64_t ticks(Fall fall, size_t label) const;

 private:
  // The mark of a steep state, in the row number of its header.
  static constexpr uint32_t kSteep = 1U << 31U;

  struct Slot {
    uint32_t key;
    uint32_t target;
    Vector vector;  // a header's B, an arc's W
  };
  struct SplitCosts;
  struct View;
  class Builder;

  SharedAutomaton() = default;
  FailureWalk<View> walker() const;
  uint16_t ticks(Vector vector, size_t label) const {
    const uint16_t usual = rows_[(vector.row & ~kSteep) * stride_ + label];
    return vector.label == label ? vector.ticks : usual;
  }

  store::Held<Slot> slots_;
  store::Held<uint16_t> rows_;
  uint32_t first_listed_ = 0;
  size_t stride_ = 0;
  size_t states_ = 0;
  uint32_t depth_ = 0;
};

}  // namespace strlearn::pst
