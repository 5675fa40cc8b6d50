#include "pst/model/dense_automaton.h"

#include "base/error.h"
#include "base/parallel.h"

namespace strlearn::pst {
namespace {

constexpr uint64_t kMaxEntries = INT32_MAX;

}  // namespace

bool DenseAutomaton::suits(const StateGraph &graph) {
  constexpr uint64_t kSmallTable = uint64_t{1} << 16U;
  const uint64_t entries = uint64_t{graph.states()} * graph.width;
  // At most about twice the bytes of the sparse form.
  const uint64_t affordable = 3 * (uint64_t{graph.states()} + graph.arcs.size());
  return entries <= std::min(std::max(kSmallTable, affordable), kMaxEntries);
}

DenseAutomaton::DenseAutomaton(const StateGraph &graph, const TreeCosts &costs, uint32_t depth,
                               size_t threads)
    : states_(graph.states()), depth_(depth) {
  if (uint64_t{states_} * graph.width > kMaxEntries) {
    throw Error(Status::kLimit,
                "a dense table would have more than 2,147,483,647 entries; set automaton to auto");
  }
  Array<Entry> table(states() * graph.width);
  std::fill_n(table.begin(), states_, Entry{0, 0});  // the gap's column
  const auto fill_columns = [&](size_t begin, size_t end) {
    for (uint32_t state = 0; state < states_; ++state) {
      const Cost backoff = StateGraph::backoff(state, costs);
      const auto arcs = graph.arcs_of(state);
      auto arc = arcs.begin();
      while (arc != arcs.end() && arc->symbol <= begin) ++arc;
      for (size_t symbol = begin + 1; symbol <= end; ++symbol) {
        Entry *column = &table[symbol * states_];
        if (arc != arcs.end() && arc->symbol == symbol) {
          column[state] = {arc->target, costs.edges[arc->edge]};
          ++arc;
        } else {
          const Entry inherited = column[graph.nodes[state].failure];
          column[state] = {inherited.target, std::min(backoff + inherited.cost, costs.ceiling)};
        }
      }
    }
  };
  // Columns are independent. Each task fills a few, since it must read the whole graph.
  const size_t columns = graph.width - 1;
  parallel_ranges(columns, (columns + threads - 1) / threads, threads, fill_columns);
  table_ = store::Held(std::move(table));
}

void DenseAutomaton::write(uint32_t part, store::Writer &writer) const {
  writer.add_view(kSection, part, table_);
}

DenseAutomaton::DenseAutomaton(const store::ModelFile &file, uint32_t part, Symbol width,
                               uint32_t depth)
    : table_(file.held<Entry>(kSection, part)),
      states_(static_cast<uint32_t>(table_.size() / width)),
      depth_(depth) {
  store::require(states_ > 0 && table_.size() <= kMaxEntries && table_.size() % width == 0,
                 kSection);
  const uint32_t count = states_;
  uint32_t bad = 0;
  for (const Entry &entry : table_)
    bad |=
        static_cast<uint32_t>(entry.target >= count) | static_cast<uint32_t>(!is_cost(entry.cost));
  store::require(bad == 0, kSection);
}

uint32_t DenseAutomaton::walk_one(uint32_t state, std::span<const Symbol> symbols,
                                  Cost *costs) const {
  for (const Symbol symbol : symbols) {
    const Entry entry = (table_.data() + symbol * states())[state];
    *costs++ = entry.cost;
    state = entry.target;
  }
  return state;
}

template <size_t Stride>
void DenseAutomaton::walk_lanes(LaneStates &states, const Symbol *symbols, size_t count,
                                Cost *costs) const {
  const Entry *table = table_.data();
  const uint32_t column = states_;
  LaneStates current = states;
  for (size_t index = 0; index < count; ++index) {
#pragma GCC unroll 16
    for (size_t lane = 0; lane < kLanes; ++lane) {
      const Entry &entry = table[symbols[lane * Stride + index] * column + current[lane]];
      current[lane] = entry.target;
      costs[lane * Stride + index] = entry.cost;
    }
  }
  states = current;
}

State DenseAutomaton::walk(State state, std::span<const Symbol> symbols, Cost *costs) const {
  return walk_in_lanes(*this, depth_, state, symbols, costs);
}

}  // namespace strlearn::pst
