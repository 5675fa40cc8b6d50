#include "pst/model/slot_layout.h"

#include "base/error.h"
#include "pst/model/row_packer.h"

namespace strlearn::pst {

SlotLayout::SlotLayout(const StateGraph &graph) : bases(graph.states()) {
  constexpr size_t kWideAlphabet = 512;
  constexpr size_t kLongRow = 16;
  const auto is_listed = [&](uint32_t state) {
    return graph.width > kWideAlphabet && state != 0 && graph.arcs_of(state).size() > kLongRow;
  };
  RowPacker packer(graph.width);
  for (uint32_t state = 0; state < graph.states(); ++state) {
    if (!is_listed(state)) bases[state] = static_cast<uint32_t>(packer.place(graph.arcs_of(state)));
  }
  uint64_t end = packer.last_base() + graph.width;
  first_listed = static_cast<uint32_t>(end);
  for (uint32_t state = 0; graph.width > kWideAlphabet && state < graph.states(); ++state) {
    if (!is_listed(state)) continue;
    bases[state] = static_cast<uint32_t>(end);
    end += 2 + graph.arcs_of(state).size();
  }
  if (end > INT32_MAX) {
    throw Error(Status::kLimit,
                "the automaton would have more than 2,147,483,647 slots; raise min-count");
  }
  size = static_cast<uint32_t>(end);
}

}  // namespace strlearn::pst
