#include "pst/model/sparse_automaton.h"

#include "base/error.h"
#include "pst/model/row_packer.h"

namespace strlearn::pst {
namespace {

// The place of each state's header. Column 0, the gap's, holds it.
struct Layout {
  Array<uint32_t> bases;
  uint32_t first_listed = 0;
  size_t size = 0;
};

Layout lay_out(const StateGraph &graph) {
  constexpr size_t kWideAlphabet = 512;
  constexpr size_t kLongRow = 16;
  const auto is_listed = [&](uint32_t state) {
    return graph.width > kWideAlphabet && state != 0 && graph.arcs_of(state).size() > kLongRow;
  };
  Layout layout = {Array<uint32_t>(graph.nodes.size())};
  RowPacker packer(graph.width);
  std::vector<uint32_t> columns;
  for (uint32_t state = 0; state < graph.nodes.size(); ++state) {
    if (is_listed(state)) continue;
    columns.assign(1, kGap);
    for (const StateGraph::Arc &arc : graph.arcs_of(state)) columns.push_back(arc.symbol);
    layout.bases[state] = static_cast<uint32_t>(packer.place(columns));
  }
  layout.size = packer.last_base() + graph.width;
  layout.first_listed = static_cast<uint32_t>(layout.size);
  for (uint32_t state = 0; state < graph.nodes.size(); ++state) {
    if (!is_listed(state)) continue;
    layout.bases[state] = static_cast<uint32_t>(layout.size);
    layout.size += 2 + graph.arcs_of(state).size();
  }
  if (layout.size > INT32_MAX) {
    throw Error(Status::kLimit,
                "the automaton would have more than 2,147,483,647 slots; raise min-count");
  }
  return layout;
}

}  // namespace

void SparseAutomaton::compile(const StateGraph &graph, uint32_t part, store::Writer &writer) {
  const Layout layout = lay_out(graph);
  Array<Slot> slots(layout.size, {kUnused, 0, 0});
  Array<uint32_t> contexts(graph.nodes.size());
  for (uint32_t state = 0; state < graph.nodes.size(); ++state) {
    const StateGraph::Node &node = graph.nodes[state];
    const auto arcs = graph.arcs_of(state);
    const uint32_t base = layout.bases[state];
    const bool listed = base >= layout.first_listed;
    uint32_t next = base + 2;
    for (const StateGraph::Arc &arc : arcs) {
      slots[listed ? next++ : base + arc.symbol] = {arc.symbol, layout.bases[arc.target], arc.cost};
    }
    if (listed) slots[base + 1] = {kUnused, static_cast<uint32_t>(arcs.size()), 0};
    slots[base] = {kHeader + state, layout.bases[node.failure], node.backoff};
    contexts[state] = node.context;
  }
  // The root never fails, so its header is free to be its arc for the gap.
  slots[0] = {kGap, 0, 0};
  writer.add_array(kSection, part, std::move(slots));
  writer.add_array("sparse.contexts", part, std::move(contexts));
  writer.add_value("sparse.first_listed", part, layout.first_listed);
}

SparseAutomaton::SparseAutomaton(const store::ModelFile &file, uint32_t part, const Tree &tree)
    : slots_(file.array<Slot>(kSection, part)),
      contexts_(file.array<uint32_t>("sparse.contexts", part)),
      first_listed_(file.value<uint32_t>("sparse.first_listed", part)),
      depth_(tree.depth()),
      max_cost_(max_cost(tree)) {
  store::require(!contexts_.empty() && std::ranges::max(contexts_) < tree.size(),
                 "sparse.contexts");
  check(tree.outcomes().width());
}

// Every move must reach a state, every row must lie in the array, and failures must end at the
// root.
void SparseAutomaton::check(Symbol width) const {
  const size_t size = slots_.size();
  store::require(size <= INT32_MAX && width <= first_listed_ && first_listed_ <= size, kSection);
  for (Symbol symbol = 0; symbol < width; ++symbol)
    store::require(slots_[symbol].key == symbol, kSection);
  for (size_t place = 0; place < size; ++place) {
    const Slot &slot = slots_[place];
    if (slot.key == kUnused) continue;
    store::require(slot.target < size && is_cost(slot.cost), kSection);
    const uint32_t target_key = slot.target == 0 ? kHeader : slots_[slot.target].key;
    store::require(target_key >= kHeader, kSection);
    if (slot.key < kHeader) continue;
    const bool fits = place < first_listed_
                          ? place + width <= size
                          : place + 2 <= size && slots_[place + 1].target <= size - place - 2;
    store::require(fits && target_key < slot.key && slot.key - kHeader < states(), kSection);
  }
}

const SparseAutomaton::Slot &SparseAutomaton::find_listed(size_t state, Symbol symbol) const {
  const auto arcs = slots_.subspan(state + 2, slots_[state + 1].target);
  const auto found = std::ranges::lower_bound(arcs, symbol, {}, &Slot::key);
  return found != arcs.end() && found->key == symbol ? *found : slots_[state];
}

template <bool MayBeListed>
inline size_t SparseAutomaton::move(const Slot *slots, size_t &state, size_t symbol,
                                    Cost &cost) const {
  if (MayBeListed && state >= first_listed_) {
    const Slot &slot = find_listed(state, static_cast<Symbol>(symbol));
    state = slot.target;
    cost += slot.cost;
    return slot.key == symbol ? 1 : 0;
  }
  // Arithmetic, since a branch here would be mispredicted at every other symbol.
  const auto consumed = static_cast<size_t>(slots[state + symbol].key == symbol);
  const Slot &slot = slots[state + symbol * consumed];
  state = slot.target;
  cost += slot.cost;
  return consumed;
}

uint32_t SparseAutomaton::walk_one(uint32_t start, std::span<const Symbol> symbols,
                                   Cost *costs) const {
  size_t state = start;
  for (const Symbol symbol : symbols) {
    Cost cost = 0;
    while (move<true>(slots_.data(), state, symbol, cost) == 0) {
    }
    *costs++ = cost;
  }
  return static_cast<uint32_t>(state);
}

// Out of line, so that its few values stay in registers.
template <bool MayBeListed>
[[gnu::noinline]] void SparseAutomaton::run_rounds(Lanes &lanes, size_t rounds,
                                                   const Symbol *symbols, Cost *costs) const {
  const Slot *slots = slots_.data();
  const size_t active = lanes.active;
  for (; rounds > 0; --rounds) {
#pragma GCC unroll 4
    for (size_t lane = 0; lane < active; ++lane) {
      size_t state = lanes.states[lane];
      size_t position = lanes.positions[lane];
      position += move<MayBeListed>(slots, state, symbols[position], costs[position]);
      lanes.states[lane] = state;
      lanes.positions[lane] = position;
      __builtin_prefetch(slots + state + symbols[position]);
      __builtin_prefetch(slots + state);
    }
  }
}

// Lanes fail at different times and drift apart. A round moves each by at most one symbol, so the
// shortest remainder says how many rounds need no test for the end.
template <size_t Stride>
void SparseAutomaton::walk_lanes(LaneStates &states, const Symbol *symbols, size_t count,
                                 Cost *costs) const {
  Lanes lanes = {{}, {}, {}, kLanes};
  for (size_t lane = 0; lane < kLanes; ++lane) {
    lanes.states[lane] = states[lane];
    lanes.positions[lane] = lane * Stride;
    lanes.numbers[lane] = lane;
    std::fill_n(costs + lane * Stride, count, 0);
  }
  for (size_t rounds = count; lanes.active > 0;) {
    if (first_listed_ < slots_.size()) {
      run_rounds<true>(lanes, rounds, symbols, costs);
    } else {
      run_rounds<false>(lanes, rounds, symbols, costs);
    }
    rounds = count;
    for (size_t lane = lanes.active; lane-- > 0;) {
      const size_t left = lanes.numbers[lane] * Stride + count - lanes.positions[lane];
      if (left > 0) {
        rounds = std::min(rounds, left);
        continue;
      }
      states[lanes.numbers[lane]] = static_cast<uint32_t>(lanes.states[lane]);
      const size_t last = --lanes.active;
      lanes.states[lane] = lanes.states[last];
      lanes.positions[lane] = lanes.positions[last];
      lanes.numbers[lane] = lanes.numbers[last];
    }
  }
}

State SparseAutomaton::walk(State state, std::span<const Symbol> symbols, Cost *costs) const {
  state = walk_in_lanes(*this, depth_, state, symbols, costs);
  const auto ceiling = std::bit_cast<int32_t>(max_cost_);
  for (size_t index = 0; index < symbols.size(); ++index) {
    const int32_t cost = std::min(std::bit_cast<int32_t>(costs[index]), ceiling);
    costs[index] = std::bit_cast<Cost>(symbols[index] == kGap ? 0 : cost);
  }
  return state;
}

}  // namespace strlearn::pst
