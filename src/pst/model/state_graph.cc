#include "pst/model/state_graph.h"

#include <algorithm>
#include <numeric>

#include "base/pair_map.h"
#include "base/parallel.h"

namespace strlearn::pst {
namespace {

constexpr size_t kGrain = 4096;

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

  explicit PrefixClosure(const Tree &tree)
      : entries_(tree.size()), first_child_(tree.size() + 1, 0) {
    entries_[0] = {0, kGap, 0, kGap};
    first_child_[0] = 1;
    for (uint32_t context = 1; context < tree.size(); ++context) {
      entries_[context] = {tree[context].parent, tree[context].symbol, Tree::kNone, kGap};
      ++first_child_[tree[context].parent + 1];
    }
    std::partial_sum(first_child_.begin(), first_child_.end(), first_child_.begin());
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
    if (state + 1 < first_child_.size()) {
      const Entry *end = entries_.data() + first_child_[state + 1];
      const Entry *begin = entries_.data() + first_child_[state];
      const Entry *found = std::ranges::lower_bound(begin, end, first, {}, &Entry::first);
      if (found != end && found->first == first)
        return static_cast<uint32_t>(found - entries_.data());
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
    graph_.max_cost = max_cost(tree);
  }

  StateGraph build(size_t threads) && {
    add_nodes();
    add_context_arcs(threads);
    add_prefix_arcs();
    point_arcs_at_extensions(threads);
    inherit_from_failures();
    return std::move(graph_);
  }

 private:
  void add_nodes() {
    graph_.nodes.resize(entries_.size());
    graph_.first_symbols.resize(entries_.size());
    // A state that is only a prefix has an arc for each state that it is the prefix of.
    cursors_.assign(entries_.size() - contexts_, 0);
    for (const PrefixClosure::Entry &entry : entries_) {
      if (entry.prefix >= contexts_) ++cursors_[entry.prefix - contexts_];
    }
    uint32_t arcs = 0;
    for (uint32_t state = 0; state < entries_.size(); ++state) {
      const uint32_t failure = entries_[state].suffix;
      graph_.nodes[state] = {failure, state < contexts_ ? state : graph_.nodes[failure].context,
                             arcs, 0};
      graph_.first_symbols[state] = entries_[state].first;
      if (state >= contexts_) {
        arcs += std::exchange(cursors_[state - contexts_], arcs);
      } else {
        arcs += state == 0 ? graph_.width : tree_.end_edge(state) - tree_.first_edge(state);
      }
    }
    graph_.arcs.resize(arcs);
  }

  void add_context_arcs(size_t threads) {
    const Array<double> probabilities = tree_.edge_probabilities();
    const Cost unseen = cost_of(tree_[0].backoff * tree_.outcomes().uniform());
    for (Symbol symbol = 0; symbol < graph_.width; ++symbol) {
      graph_.arcs[symbol] = {symbol, 0, symbol == kGap ? 0 : unseen};
    }
    parallel_ranges(contexts_, kGrain, threads, [&](size_t begin, size_t end) {
      for (auto state = static_cast<uint32_t>(begin); state < end; ++state) {
        StateGraph::Node &node = graph_.nodes[state];
        node.backoff = backoff_cost(tree_, state);
        uint32_t arc = node.first_arc;
        for (uint32_t edge = tree_.first_edge(state); edge < tree_.end_edge(state); ++edge) {
          const Symbol symbol = tree_.symbol(edge);
          graph_.arcs[state == 0 ? symbol : arc++] = {symbol, state == 0 ? 0 : Tree::kNone,
                                                      cost_of(probabilities[edge])};
        }
      }
    });
  }

  void add_prefix_arcs() {
    for (uint32_t state = 1; state < entries_.size(); ++state) {
      const PrefixClosure::Entry &entry = entries_[state];
      if (entry.prefix >= contexts_)
        graph_.arcs[cursors_[entry.prefix - contexts_]++] = {entry.last, state, 0};
    }
    for (uint32_t state = contexts_; state < entries_.size(); ++state) {
      std::ranges::sort(arcs_of(state), {}, &StateGraph::Arc::symbol);
    }
  }

  void point_arcs_at_extensions(size_t threads) {
    parallel_ranges(entries_.size(), kGrain, threads, [&](size_t begin, size_t end) {
      for (auto state = static_cast<uint32_t>(std::max<size_t>(begin, 1)); state < end; ++state) {
        const PrefixClosure::Entry &entry = entries_[state];
        if (entry.prefix < contexts_) find(arcs_of(entry.prefix), entry.last)->target = state;
      }
    });
  }

  // An arc that extends to no state goes where its failure's arc goes, and a mere prefix predicts
  // as its failure does.
  void inherit_from_failures() {
    for (uint32_t state = 1; state < entries_.size(); ++state) {
      std::span<StateGraph::Arc> rest = arcs_of(graph_.nodes[state].failure);
      for (StateGraph::Arc &arc : arcs_of(state)) {
        const auto inherited = find(rest, arc.symbol);
        if (arc.target == Tree::kNone) arc.target = inherited->target;
        if (state >= contexts_) arc.cost = inherited->cost;
        rest = {inherited + 1, rest.end()};
      }
    }
  }

  std::span<StateGraph::Arc> arcs_of(uint32_t state) {
    return {graph_.arcs.data() + graph_.nodes[state].first_arc, graph_.arcs_of(state).size()};
  }

  // Whatever follows a word in a text follows its suffix, so only a damaged tree lacks the arc.
  static std::span<StateGraph::Arc>::iterator find(std::span<StateGraph::Arc> arcs, Symbol symbol) {
    if (!arcs.empty() && arcs.front().symbol == symbol) return arcs.begin();
    const auto found = std::ranges::lower_bound(arcs, symbol, {}, &StateGraph::Arc::symbol);
    store::require(found != arcs.end() && found->symbol == symbol, "tree.symbols");
    return found;
  }

  const Tree &tree_;
  std::span<const PrefixClosure::Entry> entries_;
  uint32_t contexts_;
  Array<uint32_t> cursors_;  // the next arc to fill, for each state that is only a prefix
  StateGraph graph_;
};

}  // namespace

std::optional<StateGraph> StateGraph::build(const Tree &tree, size_t max_states, size_t threads) {
  PrefixClosure closure(tree);
  if (!closure.close(max_states)) return std::nullopt;
  return GraphBuilder(tree, closure.entries()).build(threads);
}

}  // namespace strlearn::pst
