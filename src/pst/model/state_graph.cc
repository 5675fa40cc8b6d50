#include "pst/model/state_graph.h"

#include <algorithm>
#include <utility>

#include "base/pair_map.h"

namespace strlearn::pst {
namespace {

// The item with this symbol, if the ascending and non-empty list has one; else some other. Unlike
// std::lower_bound it does not branch on the symbols, which no processor could predict.
template <typename Item>
Item *bisect(std::span<Item> items, Symbol symbol, Symbol Item::*key) {
  Item *first = items.data();
  for (size_t size = items.size(); size > 1; size -= size / 2)
    first += first[size / 2].*key <= symbol ? size / 2 : 0;
  return first;
}

// Finds each state's prefix, the state without its last symbol, adding those that are missing.
// The prefix of a + w is a + (the prefix of w), so one look-up a state is enough.
class PrefixClosure {
 public:
  struct Entry {
    uint32_t suffix;
    Symbol first;
    uint32_t prefix;
    Symbol last;
  };

  explicit PrefixClosure(const Tree &tree) : first_child_(tree.first_children()) {
    entries_.reserve(2 * tree.size());  // room for the prefixes of any usual tree
    entries_.resize(tree.size());
    entries_[0] = {0, kGap, 0, kGap};
    for (uint32_t context = 1; context < tree.size(); ++context)
      entries_[context] = {tree[context].parent, tree[context].symbol, Tree::kNone, kGap};
  }

  bool close(size_t max_states) {
    for (uint32_t context = 1; context + 1 < first_child_.size(); ++context) {
      for (uint32_t state = context; entries_[state].prefix == Tree::kNone;) state = link(state);
      if (entries_.size() > max_states) return false;
    }
    return true;
  }

  const Array<Entry> &entries() const { return entries_; }

 private:
  // Returns the prefix. A context's prefix is shorter than it, so is either linked already or new.
  uint32_t link(uint32_t state) {
    const Entry entry = entries_[state];
    const Entry suffix = entries_[entry.suffix];
    const uint32_t prefix = entry.suffix == 0 ? 0 : child(suffix.prefix, entry.first);
    entries_[state].prefix = prefix;
    entries_[state].last = entry.suffix == 0 ? entry.first : suffix.last;
    return prefix;
  }

  uint32_t child(uint32_t state, Symbol first) {
    if (state + 1 < first_child_.size() && first_child_[state] < first_child_[state + 1]) {
      const std::span children(entries_.data() + first_child_[state],
                               entries_.data() + first_child_[state + 1]);
      const Entry *found = bisect(children, first, &Entry::first);
      if (found->first == first) return static_cast<uint32_t>(found - entries_.data());
    }
    if (const uint32_t known = added_.find(state, first); known != PairMap::kAbsent) return known;
    const auto fresh = static_cast<uint32_t>(entries_.size());
    added_.set(state, first, fresh);
    entries_.push_back({state, first, Tree::kNone, kGap});
    return fresh;
  }

  Array<Entry> entries_;
  Array<uint32_t> first_child_;  // among the tree's contexts
  PairMap added_;
};

class GraphBuilder {
 public:
  GraphBuilder(const Tree &tree, std::span<const PrefixClosure::Entry> entries)
      : tree_(tree), entries_(entries), contexts_(static_cast<uint32_t>(tree.size())) {
    graph_.width = tree.outcomes().width();
  }

  StateGraph build(bool is_union) && {
    add_nodes();
    add_context_arcs();
    point_arcs_at_extensions();
    inherit_targets();
    store::require(is_union || added_.empty(), "tree.symbols");
    if (!added_.empty()) insert_added_arcs();
    inherit_edges();
    return std::move(graph_);
  }

 private:
  struct AddedArc {
    uint32_t state;
    StateGraph::Arc arc;
  };

  // The root has more arcs than edges, so every other context's arcs lie this much later.
  uint32_t shift() const { return graph_.width - tree_.end_edge(0); }

  void add_nodes() {
    graph_.nodes.resize(entries_.size() + 1);
    graph_.first_symbols.resize(entries_.size());
    // A state that is only a prefix has an arc for each state that it is the prefix of.
    cursors_.assign(entries_.size() - contexts_, 0);
    for (const PrefixClosure::Entry &entry : entries_) {
      if (entry.prefix >= contexts_) ++cursors_[entry.prefix - contexts_];
    }
    const uint32_t later = shift();
    auto arcs = static_cast<uint32_t>(tree_.edges()) + later;
    for (uint32_t state = 0; state < entries_.size(); ++state) {
      graph_.first_symbols[state] = entries_[state].first;
      graph_.nodes[state] = {entries_[state].suffix,
                             state < contexts_ ? tree_.first_edge(state) + later : arcs};
      if (state >= contexts_) arcs += std::exchange(cursors_[state - contexts_], arcs);
    }
    graph_.nodes.front().first_arc = 0;
    graph_.nodes.back() = {0, arcs};
    graph_.arcs.reserve(arcs + entries_.size() / 4);  // for a union, which adds some
    graph_.arcs.resize(arcs);
  }

  void add_context_arcs() {
    const auto unseen = static_cast<uint32_t>(tree_.edges());
    for (Symbol symbol = 0; symbol < graph_.width; ++symbol)
      graph_.arcs[symbol] = {symbol, 0, symbol == kGap ? unseen + 1 : unseen};
    for (uint32_t edge = 0; edge < tree_.end_edge(0); ++edge)
      graph_.arcs[tree_.symbol(edge)].edge = edge;
    StateGraph::Arc *arcs = graph_.arcs.data() + shift();
    for (uint32_t edge = tree_.end_edge(0); edge < unseen; ++edge)
      arcs[edge] = {tree_.symbol(edge), Tree::kNone, edge};
  }

  void point_arcs_at_extensions() {
    for (uint32_t state = 1; state < entries_.size(); ++state) {
      const PrefixClosure::Entry &entry = entries_[state];
      const StateGraph::Arc arc = {entry.last, state, Tree::kNone};
      if (entry.prefix >= contexts_) {
        graph_.arcs[cursors_[entry.prefix - contexts_]++] = arc;
      } else if (StateGraph::Arc &near = nearest(entry.prefix, entry.last);
                 near.symbol == entry.last) {
        near.target = state;
      } else {
        added_.push_back({entry.prefix, arc});
      }
    }
  }

  // An arc that extends to no state goes where its failure's arc goes.
  void inherit_targets() {
    const uint32_t later = shift();
    const uint32_t root_edges = tree_.end_edge(0);
    for (uint32_t edge = root_edges; edge < tree_.edges(); ++edge) {
      StateGraph::Arc &arc = graph_.arcs[edge + later];
      const uint32_t link = tree_.link(edge);
      const uint32_t inherited = graph_.arcs[link < root_edges ? arc.symbol : link + later].target;
      arc.target = arc.target == Tree::kNone ? inherited : arc.target;
    }
  }

  // From the back, so that each arc moves once.
  void insert_added_arcs() {
    std::ranges::sort(added_, {}, &AddedArc::state);
    graph_.arcs.resize(graph_.arcs.size() + added_.size());
    auto end = graph_.nodes.back().first_arc;
    auto left = static_cast<uint32_t>(added_.size());
    graph_.nodes.back().first_arc += left;
    for (uint32_t state = graph_.states() - 1; left > 0; --state) {
      for (; left > 0 && added_[left - 1].state == state; --left)
        graph_.arcs[end + left - 1] = added_[left - 1].arc;
      for (; end > graph_.nodes[state].first_arc; --end)
        graph_.arcs[end + left - 1] = graph_.arcs[end - 1];
      graph_.nodes[state].first_arc += left;
    }
  }

  // An arc that is no edge of the tree predicts as its failure's arc does.
  void inherit_edges() {
    for (size_t index = 0; index < added_.size(); ++index) {
      if (index == 0 || added_[index].state != added_[index - 1].state)
        inherit_edges(added_[index].state);
    }
    for (uint32_t state = contexts_; state < entries_.size(); ++state) inherit_edges(state);
  }

  // Whatever follows a word in a text follows its suffix, so only a damaged tree lacks the arc.
  void inherit_edges(uint32_t state) {
    const std::span<StateGraph::Arc> arcs = arcs_of(state);
    if (arcs.size() > 1) std::ranges::sort(arcs, {}, &StateGraph::Arc::symbol);
    for (StateGraph::Arc &arc : arcs) {
      if (arc.edge != Tree::kNone) continue;
      const StateGraph::Arc &inherited = nearest(graph_.nodes[state].failure, arc.symbol);
      store::require(inherited.symbol == arc.symbol, "tree.symbols");
      arc.edge = inherited.edge;
    }
  }

  std::span<StateGraph::Arc> arcs_of(uint32_t state) {
    return {graph_.arcs.data() + graph_.nodes[state].first_arc, graph_.arcs_of(state).size()};
  }

  // Every state has at least one arc.
  StateGraph::Arc &nearest(uint32_t state, Symbol symbol) {
    return *bisect(arcs_of(state), symbol, &StateGraph::Arc::symbol);
  }

  const Tree &tree_;
  std::span<const PrefixClosure::Entry> entries_;
  uint32_t contexts_;
  Array<uint32_t> cursors_;  // the next arc to fill, for each state that is only a prefix
  std::vector<AddedArc> added_;
  StateGraph graph_;
};

}  // namespace

std::optional<StateGraph> StateGraph::build(const Tree &tree, size_t max_states, bool is_union) {
  PrefixClosure closure(tree);
  if (!closure.close(max_states)) return std::nullopt;
  return GraphBuilder(tree, closure.entries()).build(is_union);
}

}  // namespace strlearn::pst
