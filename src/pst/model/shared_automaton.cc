#include "pst/model/shared_automaton.h"

#include "base/parallel.h"
#include "pst/model/slot_layout.h"
#include "pst/model/tree_union.h"

namespace strlearn::pst {
namespace {

size_t padded_to_blocks(size_t labels) {
  return (labels + SharedAutomaton::kBlock - 1) / SharedAutomaton::kBlock * SharedAutomaton::kBlock;
}

}  // namespace

// One label's B and W.
struct SharedAutomaton::SplitCosts {
  SplitCosts() = default;
  explicit SplitCosts(const Tree &tree)
      : contexts(tree.size(), 0), is_steep(tree.size()), edges(tree.edges()) {
    const TreeCosts costs(tree, /*is_rounded=*/true);
    for (uint32_t context = 0; context < tree.size(); ++context) {
      const uint32_t parent = tree[context].parent;
      const int32_t to_root = contexts[parent] + ticks_of(costs.backoffs[context]);
      contexts[context] = static_cast<uint16_t>(to_root);
      is_steep[context] = is_steep[parent] || to_root > kMostTicks;
      for (uint32_t edge = tree.first_edge(context), end = tree.end_edge(context); edge < end;
           ++edge)
        edges[edge] = static_cast<uint16_t>(ticks_of(costs.edges[edge]) - to_root);
    }
    unseen = static_cast<uint16_t>(ticks_of(costs.unseen()));
  }

  Array<uint16_t> contexts;
  std::vector<bool> is_steep;
  Array<uint16_t> edges;
  uint16_t unseen = 0;
};

struct SharedAutomaton::View {
  using Output = uint32_t;  // the last slot followed, which is the arc

  static constexpr uint32_t kHeader = UINT32_MAX - 1;
  static constexpr uint32_t kUnused = UINT32_MAX;

  static bool is_header(uint32_t key) { return key == kHeader; }
  static bool is_unused(uint32_t key) { return key == kUnused; }
  uint32_t key(size_t place) const { return slots[place].key; }
  uint32_t target(size_t place) const { return slots[place].target; }
  static void gather(size_t place, uint32_t &last) { last = static_cast<uint32_t>(place); }
  const void *address(size_t place) const { return slots + place; }

  const Slot *slots;
};

class SharedAutomaton::Builder {
 public:
  Builder(std::span<const Tree> trees, size_t threads)
      : trees_(trees), stride_(padded_to_blocks(trees.size())), labels_(trees.size()) {
    std::optional<TreeUnion> all;
    parallel_for(trees.size() + 1, threads, [&](size_t task, size_t /*worker*/) {
      if (task == 0) {
        all.emplace(trees);
      } else {
        labels_[task - 1] = {SplitCosts(trees[task - 1]), Array<uint32_t>(trees[task - 1].edges())};
      }
    });
    size_t edges = 0;
    for (const Tree &tree : trees) edges += tree.edges();
    shape_.symbols.reserve(edges);
    shape_.links.reserve(edges);
    edge_vectors_.reserve(edges + 2);
    changes_.reserve(edges + all->members.size() + trees.size());
    add_first_rows();
    shape_.contexts.resize(all->size());
    state_vectors_.resize(all->size());
    for (uint32_t node = 0; node < all->size(); ++node) {
      add_context(node, all->nodes[node], all->members_of(node));
      add_edges(node, all->members_of(node));
    }
    // As in TreeCosts::edges, two more stand for an unseen symbol and for the gap, an ambiguity
    // code.
    edge_vectors_.insert(edge_vectors_.end(), {unseen_, kNothing});
    labels_ = {};
  }

  std::optional<SharedAutomaton> build(uint64_t max_bytes, size_t threads) && {
    const uint64_t row_bytes = uint64_t{recipes_.size()} * stride_ * sizeof(uint16_t);
    const Tree shape(std::move(shape_), trees_[0].outcomes());
    if (row_bytes + shape.edges() * sizeof(Slot) > max_bytes) return std::nullopt;
    SharedAutomaton result;
    result.stride_ = stride_;
    result.depth_ = shape.depth();
    const auto max_states = static_cast<size_t>(
        std::min<uint64_t>(kMaxStates, (max_bytes - row_bytes) / (2 * sizeof(Slot))));
    parallel_for(2, threads, [&](size_t task, size_t /*worker*/) {
      if (task == 1) {
        result.rows_ = store::Held(fill_rows());
      } else if (const std::optional<StateGraph> graph =
                     StateGraph::build(shape, max_states, /*is_union=*/true)) {
        fill_slots(*graph, result);
      }
    });
    if (result.states_ == 0) return std::nullopt;
    return result;
  }

 private:
  static constexpr Vector kNothing = {0, 0, 0};

  struct Label {
    SplitCosts costs;
    Array<uint32_t> union_edges;
  };
  struct Change {
    uint16_t label;
    uint16_t ticks;
  };
  // A row is an earlier one with the changes up to `end_change`. Rows are only counted at first,
  // since there may be too many.
  struct RowRecipe {
    uint32_t above;
    uint32_t end_change;
  };
  struct OwnEdge {
    uint64_t key;  // its symbol, and in the lower half its label
    uint32_t edge;
  };

  void add_first_rows() {
    recipes_.push_back({0, 0});
    for (size_t label = 0; label < labels_.size(); ++label)
      changes_.push_back({static_cast<uint16_t>(label), labels_[label].costs.unseen});
    unseen_ = close_vector(kNothing);
  }

  // Applies the pending changes, one for each label that has this state or arc, to the vector of
  // its suffix. One change needs no new row: {row 7, label 2, 300} is row 7 with 300 for label 2.
  //
  // Only `above.row` is used, and nothing is lost by that. Whoever has a context has its suffix
  // too. So if `above` is a change of one label, the one change here is to that same label and
  // replaces it; and several changes mean that `above` had several too, and so a row of its own.
  Vector close_vector(Vector above) {
    const Change last = changes_.back();
    if (changes_.size() - recipes_.back().end_change == 1) {
      changes_.pop_back();
      return {above.row, last.label, last.ticks};
    }
    recipes_.push_back({above.row, static_cast<uint32_t>(changes_.size())});
    return {static_cast<uint32_t>(recipes_.size() - 1), last.label, last.ticks};
  }

  void add_context(uint32_t index, const TreeUnion::Node &node,
                   std::span<const TreeUnion::Member> members) {
    shape_.contexts[index] = {node.parent, node.symbol, 0,
                              static_cast<uint32_t>(shape_.symbols.size()), 0};
    Vector above = index == 0 ? kNothing : state_vectors_[node.parent];
    uint32_t mark = above.row & kSteep;
    above.row -= mark;
    for (const auto [label, context] : members) {
      const SplitCosts &costs = labels_[label].costs;
      changes_.push_back({static_cast<uint16_t>(label), costs.contexts[context]});
      if (costs.is_steep[context]) mark = kSteep;
    }
    state_vectors_[index] = close_vector(above);
    state_vectors_[index].row |= mark;
  }

  void add_edges(uint32_t node, std::span<const TreeUnion::Member> members) {
    own_edges_.clear();
    for (const auto [label, context] : members) {
      const Tree &tree = trees_[label];
      for (uint32_t edge = tree.first_edge(context), end = tree.end_edge(context); edge < end;
           ++edge)
        own_edges_.push_back({uint64_t{tree.symbol(edge)} << 32U | label, edge});
    }
    if (members.size() > 1) std::ranges::sort(own_edges_, {}, &OwnEdge::key);
    for (size_t index = 0; index < own_edges_.size(); ++index) {
      const auto [key, edge] = own_edges_[index];
      const auto symbol = static_cast<Symbol>(key >> 32U);
      const auto number = static_cast<uint16_t>(key);
      Label &label = labels_[number];
      label.union_edges[edge] = static_cast<uint32_t>(shape_.symbols.size());
      changes_.push_back({number, label.costs.edges[edge]});
      if (index + 1 < own_edges_.size() && own_edges_[index + 1].key >> 32U == symbol) continue;
      const uint32_t link = label.union_edges[trees_[number].link(edge)];
      shape_.symbols.push_back(symbol);
      shape_.links.push_back(link);
      edge_vectors_.push_back(close_vector(node == 0 ? unseen_ : edge_vectors_[link]));
    }
  }

  Array<uint16_t> fill_rows() const {
    Array<uint16_t> rows(recipes_.size() * stride_);
    std::fill_n(rows.begin(), stride_, 0);
    for (size_t row = 1; row < recipes_.size(); ++row) {
      uint16_t *ticks = &rows[row * stride_];
      std::copy_n(&rows[recipes_[row].above * stride_], stride_, ticks);
      for (size_t change = recipes_[row - 1].end_change; change < recipes_[row].end_change;
           ++change)
        ticks[changes_[change].label] = changes_[change].ticks;
    }
    return rows;
  }

  struct Filler {
    void put_arc(size_t place, Symbol symbol, uint32_t target, uint32_t edge) const {
      slots[place] = {symbol, target, edge_vectors[edge]};
    }
    void put_header(size_t place, uint32_t state, uint32_t failure) const {
      slots[place] = {View::kHeader, failure, state_vectors[state]};
    }
    void put_count(size_t place, uint32_t arcs) const { slots[place].target = arcs; }

    Slot *slots;
    const Vector *edge_vectors;
    const Vector *state_vectors;
  };

  void fill_slots(const StateGraph &graph, SharedAutomaton &result) {
    // A state that is no context, only the prefix of one, backs off at no cost.
    for (size_t state = state_vectors_.size(); state < graph.states(); ++state)
      state_vectors_.push_back(Vector(state_vectors_[graph.nodes[state].failure]));
    const SlotLayout layout(graph);
    Array<Slot> slots(layout.size, {View::kUnused, 0, kNothing});
    layout.fill(graph, Filler{slots.data(), edge_vectors_.data(), state_vectors_.data()});
    result.slots_ = store::Held(std::move(slots));
    result.first_listed_ = layout.first_listed;
    result.states_ = graph.states();
  }

  std::span<const Tree> trees_;
  size_t stride_;
  std::vector<Label> labels_;
  TreeArrays shape_;  // of the union, with no probabilities
  Array<Vector> state_vectors_;
  Array<Vector> edge_vectors_;  // in the order of TreeCosts::edges
  Vector unseen_ = kNothing;
  Array<RowRecipe> recipes_;
  Array<Change> changes_;
  std::vector<OwnEdge> own_edges_;
};

std::optional<SharedAutomaton> SharedAutomaton::build(std::span<const Tree> trees,
                                                      uint64_t max_bytes, size_t threads) {
  uint64_t parts = 0;
  for (const Tree &tree : trees) parts += tree.size() + tree.edges() + 1;
  if (trees.size() > kMostLabels || parts > INT32_MAX) return std::nullopt;
  return Builder(trees, threads).build(max_bytes, threads);
}

FailureWalk<SharedAutomaton::View> SharedAutomaton::walker() const {
  return {{slots_.data()}, static_cast<uint32_t>(slots_.size()), first_listed_};
}

SharedAutomaton::SharedAutomaton(const store::ModelFile &file, size_t labels, Symbol width,
                                 uint32_t depth)
    : slots_(file.held<Slot>(kSection)),
      rows_(file.held<uint16_t>("shared.rows")),
      first_listed_(file.value<uint32_t>("shared.first_listed")),
      stride_(padded_to_blocks(labels)),
      depth_(depth) {
  const size_t rows = rows_.size() / stride_;
  const auto is_valid = [&](const Slot &slot) {
    const uint32_t row = View::is_header(slot.key) ? slot.vector.row & ~kSteep : slot.vector.row;
    return row < rows && slot.vector.label < labels;
  };
  store::require(slots_.size() <= INT32_MAX && std::ranges::all_of(slots_, is_valid), kSection);
  states_ = walker().check(width, kSection);
}

void SharedAutomaton::write(store::Writer &writer) const {
  writer.add_view(kSection, 0, slots_);
  writer.add_view("shared.rows", 0, rows_);
  writer.add_value("shared.first_listed", 0, first_listed_);
}

State SharedAutomaton::walk(State state, std::span<const Symbol> symbols, Trace &trace) const {
  ensure_size(trace.arcs, std::bit_ceil(symbols.size()));
  ensure_size(trace.steps, trace.arcs.size());
  trace.falls.clear();
  const State end = walk_in_lanes(walker(), depth_, state, symbols, trace.arcs.data());
  const Slot *slots = slots_.data();
  for (size_t index = 0; index < symbols.size(); ++index) {
    const Slot &arc = slots[trace.arcs[index]];
    // The root's first slot, its arc for the gap, costs nothing, as backing off from the root does.
    Step step = {slots[symbols[index] == kGap ? 0 : state].vector, arc.vector};
    if (step.state.row >= kSteep) [[unlikely]] {
      step.state.row -= kSteep;
      if (walker().find_arc(static_cast<size_t>(state), symbols[index]) == state) {
        trace.falls.push_back({index, static_cast<uint32_t>(state), symbols[index]});
        step = {};
      }
    }
    trace.steps[index] = step;
    state = arc.target;
  }
  return end;
}

// Each failure link, and the arc at the end, costs at most kMostTicks, and so is exact.
int64_t SharedAutomaton::ticks(Fall fall, size_t label) const {
  int64_t total = 0;
  for (size_t state = fall.state;; state = slots_[state].target) {
    const Slot &header = slots_[state];
    if (const size_t arc = walker().find_arc(state, fall.symbol); arc != state)
      return total + ticks(Step{header.vector, slots_[arc].vector}, label);
    total += static_cast<uint16_t>(ticks(header.vector, label) -
                                   ticks(slots_[header.target].vector, label));
  }
}

}  // namespace strlearn::pst
