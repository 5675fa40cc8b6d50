// Places the states and arcs of an automaton with failure links in one array of slots.
//
// A state is the place of its header, which leads to its failure state. Its arc for a symbol lies
// at state + symbol, and that slot's key is then the symbol. Rows are sparse, so they are overlaid
// wherever they do not collide. With a = 3 and b = 4, the states 8 (arc b) and 10 (arcs a, b) are
//
//   place   8       9   10      11   12   13   14
//   key     header      header       b    a    b
//
// Reading a in state 8 finds no such key at 11, and so fails.
//
// A long row over a huge alphabet overlaps with nothing. Such rows are listed at the end of the
// array instead, as a header, a count and the arcs in order, and are searched by bisection.
#pragma once

#include "pst/model/state_graph.h"

namespace strlearn::pst {

struct SlotLayout {
  explicit SlotLayout(const StateGraph &graph);

  // Tells `slots` what each place in use holds:
  //   put_arc(place, symbol, target, edge)
  //   put_header(place, state, failure)
  //   put_count(place, arcs)
  // The root never fails, so its arc for the gap takes the place of its header.
  template <typename Slots>
  void fill(const StateGraph &graph, const Slots &slots) const {
    for (uint32_t state = 0; state < graph.states(); ++state) {
      const auto arcs = graph.arcs_of(state);
      const uint32_t base = bases[state];
      slots.put_header(base, state, bases[graph.nodes[state].failure]);
      const bool is_listed = base >= first_listed;
      if (is_listed) slots.put_count(base + 1, static_cast<uint32_t>(arcs.size()));
      uint32_t next = base + 2;
      for (const StateGraph::Arc &arc : arcs)
        slots.put_arc(is_listed ? next++ : base + arc.symbol, arc.symbol, bases[arc.target],
                      arc.edge);
    }
  }

  Array<uint32_t> bases;  // the place of each state
  uint32_t first_listed = 0;
  uint32_t size = 0;
};

}  // namespace strlearn::pst
