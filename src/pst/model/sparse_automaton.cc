#include "pst/model/sparse_automaton.h"

namespace strlearn::pst {

struct SparseAutomaton::View {
  using Output = Cost;

  // Format 1 adds the state's number to a header's key.
  static constexpr uint32_t kHeader = uint32_t{1} << 31U;
  static constexpr uint32_t kUnused = kHeader - 1;

  static bool is_header(uint32_t key) { return key >= kHeader; }
  static bool is_unused(uint32_t key) { return key == kUnused; }
  uint32_t key(size_t place) const { return slots[place].key; }
  uint32_t target(size_t place) const { return slots[place].target; }
  void gather(size_t place, Cost &cost) const { cost += slots[place].cost; }
  const void *address(size_t place) const { return slots + place; }

  const Slot *slots;
};

struct SparseAutomaton::Filler {
  void put_arc(size_t place, Symbol symbol, uint32_t target, uint32_t edge) const {
    slots[place] = {symbol, target, costs.edges[edge]};
  }
  void put_header(size_t place, uint32_t state, uint32_t failure) const {
    slots[place] = {View::kHeader, failure, StateGraph::backoff(state, costs)};
  }
  void put_count(size_t place, uint32_t arcs) const { slots[place].target = arcs; }

  Slot *slots;
  const TreeCosts &costs;
};

FailureWalk<SparseAutomaton::View> SparseAutomaton::walker() const {
  return {{slots_.data()}, static_cast<uint32_t>(slots_.size()), first_listed_};
}

SparseAutomaton::SparseAutomaton(const StateGraph &graph, const SlotLayout &layout,
                                 const TreeCosts &costs, uint32_t depth)
    : states_(graph.states()), depth_(depth), ceiling_(costs.ceiling) {
  Array<Slot> slots(layout.size, {View::kUnused, 0, 0});
  layout.fill(graph, Filler{slots.data(), costs});
  slots_ = store::Held(std::move(slots));
  first_listed_ = layout.first_listed;
}

SparseAutomaton::SparseAutomaton(const store::ModelFile &file, uint32_t part, Symbol width,
                                 uint32_t depth, Cost ceiling)
    : slots_(file.held<Slot>(kSection, part)),
      first_listed_(file.value<uint32_t>("sparse.first_listed", part)),
      depth_(depth),
      ceiling_(ceiling) {
  store::require(slots_.size() <= INT32_MAX && is_cost(ceiling) &&
                     std::ranges::all_of(slots_, is_cost, &Slot::cost),
                 kSection);
  states_ = walker().check(width, kSection);
}

void SparseAutomaton::write(uint32_t part, store::Writer &writer) const {
  writer.add_view(kSection, part, slots_);
  writer.add_value("sparse.first_listed", part, first_listed_);
  writer.add_value("sparse.ceiling", part, ceiling_);
}

State SparseAutomaton::walk(State state, std::span<const Symbol> symbols, Cost *costs) const {
  state = walk_in_lanes(walker(), depth_, state, symbols, costs);
  const auto ceiling = std::bit_cast<int32_t>(ceiling_);
  for (size_t index = 0; index < symbols.size(); ++index) {
    const int32_t cost = std::min(std::bit_cast<int32_t>(costs[index]), ceiling);
    costs[index] = std::bit_cast<Cost>(symbols[index] == kGap ? 0 : cost);
  }
  return state;
}

}  // namespace strlearn::pst
