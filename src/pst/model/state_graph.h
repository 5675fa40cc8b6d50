// The states and arcs of a tree's automaton, with failure links, before a layout is chosen.
//
// A tree's contexts are closed under suffixes but not under prefixes: "abc" can be a context while
// "ab" is not. The automaton must still know that it has just read "ab", so each missing prefix
// becomes a state that predicts with its longest suffix in the tree. The result is exactly a
// back-off n-gram model, which is why the ARPA export uses it too.
#pragma once

#include <optional>
#include <span>

#include "pst/model/automaton.h"

namespace strlearn::pst {

inline constexpr size_t kMaxStates = size_t{1} << 27U;

struct StateGraph {
  struct Node {
    uint32_t failure;  // the state without its first symbol; always an earlier one
    uint32_t context;
    uint32_t first_arc;
    Cost backoff;  // of following the failure link
  };
  struct Arc {
    Symbol symbol;
    uint32_t target;
    Cost cost;
  };

  // Nothing if there would be more than `max_states`: long contexts have quadratically many
  // prefixes.
  static std::optional<StateGraph> build(const Tree &tree, size_t max_states, size_t threads);

  // Ordered by symbol. The root has an arc for every symbol.
  std::span<const Arc> arcs_of(uint32_t state) const {
    const size_t end = state + 1 < nodes.size() ? nodes[state + 1].first_arc : arcs.size();
    return {arcs.data() + nodes[state].first_arc, arcs.data() + end};
  }

  Array<Node> nodes;  // the tree's contexts come first, with their own numbers
  Array<Arc> arcs;
  Array<Symbol> first_symbols;  // of each state
  Symbol width = 0;
  Cost max_cost = 0;
};

}  // namespace strlearn::pst
