// The automaton in space linear in the corpus, for trees with very long contexts.
//
// A context of length m has up to m^2 / 2 substrings, and the other forms need a state for each.
// Here the input is matched against a suffix automaton (Blumer and others 1985) of the stretches
// of text that hold the contexts. A node stands for several suffixes of one string, so the node
// and the matched length together name the context. Costs are then looked up in the tree.
#pragma once

#include "corpus/symbol_text.h"
#include "pst/model/automaton.h"

namespace strlearn::pst {

class CompactAutomaton final : public Automaton {
 public:
  static constexpr std::string_view kSection = "compact.nodes";

  // Nodes are in order of length, and one more marks the end of the last one's lists.
  struct Node {
    uint32_t link;    // the node of the longest suffix that this node does not stand for
    uint32_t length;  // of its longest string
    uint32_t first_arc;
    // Its contexts, for each length from the shortest; the last serves all greater lengths.
    uint32_t first_context;
  };
  struct Arc {
    Symbol symbol;
    uint32_t target;
  };

  // Each context occurs in `text` just before its witness.
  static void compile(const Tree &tree, const corpus::SymbolText &text,
                      std::span<const uint32_t> witnesses, uint32_t part, store::Writer &writer);

  CompactAutomaton(const store::ModelFile &file, uint32_t part, const Tree &tree);

  // A state is the matched length, in its upper half, and the node.
  State walk(State state, std::span<const Symbol> symbols, Cost *costs) const override;
  uint32_t context(State state) const override;
  std::string_view form() const override { return "compact"; }
  size_t states() const override { return nodes_.size() - 1; }

 private:
  State follow(State state, Symbol symbol) const;
  Cost cost(uint32_t context, Symbol symbol) const;

  Tree tree_;
  std::span<const Node> nodes_;
  std::span<const Arc> arcs_;
  std::span<const uint32_t> contexts_;
  std::span<const Cost> edge_costs_;
  std::span<const Cost> backoff_costs_;
  Cost unseen_cost_;
  Cost max_cost_;
};

}  // namespace strlearn::pst
