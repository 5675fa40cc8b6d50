// The states and arcs of a tree's automaton, with failure links, before a layout is chosen.
//
// A tree's contexts are closed under suffixes but not under prefixes: "abc" can be a context while
// "ab" is not. The automaton must still know that it has just read "ab", so each missing prefix
// becomes a state that predicts with its longest suffix in the tree. The result is exactly a
// back-off n-gram model, which is why the ARPA export uses it too.
#pragma once

#include <optional>
#include <span>

#include "pst/model/costs.h"

namespace strlearn::pst {

inline constexpr size_t kMaxStates = size_t{1} << 27U;

struct StateGraph {
  struct Node {
    uint32_t failure;  // the state without its first symbol; always an earlier one
    uint32_t first_arc;
  };
  struct Arc {
    Symbol symbol;
    uint32_t target;
    uint32_t edge;  // whose cost it has; a place in TreeCosts::edges
  };

  // From the shape of a linked tree. Nothing if there would be more than `max_states`: long
  // contexts have quadratically many prefixes.
  //
  // In a union of trees, one may have the context "ab" and only another "a", where b never
  // followed. With `is_union`, "a" then gets an arc for b, with the edge of its failure's.
  static std::optional<StateGraph> build(const Tree &tree, size_t max_states,
                                         bool is_union = false);

  uint32_t states() const { return static_cast<uint32_t>(nodes.size() - 1); }

  // Ordered by symbol. The root has an arc for every symbol.
  std::span<const Arc> arcs_of(uint32_t state) const {
    return {arcs.data() + nodes[state].first_arc, arcs.data() + nodes[state + 1].first_arc};
  }
  // The cost of following a state's failure link, which for a mere prefix is nothing.
  static Cost backoff(uint32_t state, const TreeCosts &costs) {
    return state < costs.backoffs.size() ? costs.backoffs[state] : 0;
  }

  // The tree's contexts come first, with their own numbers. One more node ends the last one's arcs.
  Array<Node> nodes;
  Array<Arc> arcs;
  Array<Symbol> first_symbols;  // of each state
  Symbol width = 0;
};

}  // namespace strlearn::pst
