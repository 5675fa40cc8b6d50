#include "pst/model/compact_automaton.h"

namespace strlearn::pst {

CompactAutomaton::CompactAutomaton(const store::ModelFile &file, uint32_t part, const Tree &tree,
                                   Cost unseen)
    : tree_(tree),
      nodes_(file.held<Node>(kSection, part)),
      arcs_(file.held<Arc>("compact.arcs", part)),
      contexts_(file.held<uint32_t>("compact.contexts", part)),
      edge_costs_(file.held<Cost>("compact.edge_costs", part)),
      backoff_costs_(file.held<Cost>("compact.backoff_costs", part)),
      unseen_cost_(unseen),
      max_cost_(max_cost(tree)) {
  store::require(nodes_.size() >= 2 && nodes_.size() <= INT32_MAX && nodes_[0].link == 0 &&
                     nodes_.back().first_arc == arcs_.size() &&
                     nodes_.back().first_context == contexts_.size(),
                 kSection);
  for (size_t index = 0; index < states(); ++index) {
    const Node &node = nodes_[index];
    const Node &next = nodes_[index + 1];
    store::require((index == 0 || node.link < index) && node.first_arc <= next.first_arc &&
                       node.first_context < next.first_context,
                   kSection);
  }
  store::require(std::ranges::all_of(arcs_, [&](const Arc &arc) { return arc.target < states(); }),
                 "compact.arcs");
  store::require(std::ranges::max(contexts_) < tree.size(), "compact.contexts");
  store::require(edge_costs_.size() == tree.edges() && std::ranges::all_of(edge_costs_, is_cost),
                 "compact.edge_costs");
  store::require(
      backoff_costs_.size() == tree.size() && std::ranges::all_of(backoff_costs_, is_cost),
      "compact.backoff_costs");
}

void CompactAutomaton::write(uint32_t part, store::Writer &writer) const {
  writer.add_view(kSection, part, nodes_);
  writer.add_view("compact.arcs", part, arcs_);
  writer.add_view("compact.contexts", part, contexts_);
  writer.add_view("compact.edge_costs", part, edge_costs_);
  writer.add_view("compact.backoff_costs", part, backoff_costs_);
}

uint32_t CompactAutomaton::context(State state) const {
  const auto index = static_cast<uint32_t>(state);
  const Node &node = nodes_[index];
  const uint32_t above_shortest =
      static_cast<uint32_t>(state >> 32U) - nodes_[node.link].length - 1;
  const uint32_t last = nodes_[index + 1].first_context - node.first_context - 1;
  return contexts_[node.first_context + std::min(above_shortest, last)];
}

State CompactAutomaton::follow(State state, Symbol symbol) const {
  auto node = static_cast<uint32_t>(state);
  uint64_t length = state >> 32U;
  while (true) {
    const Arc *end = arcs_.data() + nodes_[node + 1].first_arc;
    const Arc *arc = std::ranges::lower_bound(arcs_.data() + nodes_[node].first_arc, end, symbol,
                                              {}, &Arc::symbol);
    if (arc != end && arc->symbol == symbol) return (length + 1) << 32U | arc->target;
    if (node == 0) return kRoot;
    node = nodes_[node].link;
    length = nodes_[node].length;
  }
}

// Each step up shortens the longest suffix of the input that occurs in the corpus, which a symbol
// lengthens by one at most, so the steps are amortised constant.
Cost CompactAutomaton::cost(uint32_t context, Symbol symbol) const {
  Cost sum = 0;
  for (; sum < max_cost_; context = tree_[context].parent) {
    const uint32_t edge = tree_.find_edge(context, symbol);
    if (edge != Tree::kNone) return sum + edge_costs_[edge];
    if (context == 0) return sum + unseen_cost_;
    sum += backoff_costs_[context];
  }
  return max_cost_;
}

State CompactAutomaton::walk(State state, std::span<const Symbol> symbols, Cost *costs) const {
  for (const Symbol symbol : symbols) {
    *costs++ = symbol == kGap ? 0 : cost(context(state), symbol);
    state = symbol == kGap ? kRoot : follow(state, symbol);
  }
  return state;
}

}  // namespace strlearn::pst
