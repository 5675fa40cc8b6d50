#include "pst/model/narrow_automaton.h"

#include <cstring>

namespace strlearn::pst {
namespace {

constexpr unsigned kCostBits = 16;

// Beyond the symbols, one key marks a header and one an unused slot.
unsigned key_bits(Symbol width) { return static_cast<unsigned>(std::bit_width(width + 1)); }

size_t slot_bytes(Symbol width, uint64_t slots) {
  return std::max<size_t>(4, (kCostBits + key_bits(width) + std::bit_width(slots) + 7) / 8);
}

// Every slot is read as eight bytes, the last one too.
uint64_t array_bytes(Symbol width, uint64_t slots) { return slots * slot_bytes(width, slots) + 8; }

}  // namespace

struct NarrowAutomaton::View {
  // Ticks, as a float like the costs that they become.
  using Output = Cost;

  View(const char *first, Symbol width, uint32_t slots)
      : bytes(first),
        stride(slot_bytes(width, slots)),
        target_shift(kCostBits + key_bits(width)),
        key_mask((1U << key_bits(width)) - 1),
        target_mask(static_cast<uint32_t>((uint64_t{1} << std::bit_width(slots)) - 1)) {}

  bool is_header(uint32_t key) const { return key == key_mask - 1; }
  bool is_unused(uint32_t key) const { return key == key_mask; }
  uint32_t key(size_t place) const { return load<uint32_t>(place, kCostBits / 8) & key_mask; }
  uint32_t target(size_t place) const {
    return static_cast<uint32_t>(load<uint64_t>(place) >> target_shift) & target_mask;
  }
  void gather(size_t place, Cost &ticks) const {
    ticks += static_cast<Cost>(static_cast<uint16_t>(load<uint64_t>(place)));
  }
  const void *address(size_t place) const { return bytes + place * stride; }

  template <typename Word>
  Word load(size_t place, size_t offset = 0) const {
    Word word = 0;
    std::memcpy(&word, bytes + place * stride + offset, sizeof word);
    return word;
  }

  const char *bytes;
  size_t stride;
  unsigned target_shift;
  uint32_t key_mask;
  uint32_t target_mask;
};

struct NarrowAutomaton::Filler {
  void put_arc(size_t place, Symbol symbol, uint32_t target, uint32_t edge) const {
    put(place, symbol, target, costs.edges[edge]);
  }
  void put_header(size_t place, uint32_t state, uint32_t failure) const {
    put(place, view.key_mask - 1, failure, StateGraph::backoff(state, costs));
  }
  void put_count(size_t place, uint32_t arcs) const { put(place, view.key_mask, arcs, 0); }

  // Two stores of four bytes, which may overlap, cover a slot of any size.
  void put(size_t place, uint64_t key, uint64_t target, Cost cost) const {
    const uint64_t slot =
        target << view.target_shift | key << kCostBits | static_cast<uint64_t>(ticks_of(cost));
    const auto first = static_cast<uint32_t>(slot);
    const auto last = static_cast<uint32_t>(slot >> 8 * (view.stride - 4));
    std::memcpy(bytes + place * view.stride, &first, 4);
    std::memcpy(bytes + (place + 1) * view.stride - 4, &last, 4);
  }

  char *bytes = nullptr;
  const View &view;
  const TreeCosts &costs;
};

FailureWalk<NarrowAutomaton::View> NarrowAutomaton::walker() const {
  return {{bytes_.data(), width_, extent_.size}, extent_.size, extent_.first_listed};
}

bool NarrowAutomaton::suits(const SlotLayout &layout, Symbol width) {
  return slot_bytes(width, layout.size) <= 8;
}

NarrowAutomaton::NarrowAutomaton(const StateGraph &graph, const SlotLayout &layout,
                                 const TreeCosts &costs, uint32_t depth)
    : extent_{layout.size, layout.first_listed},
      width_(graph.width),
      states_(graph.states()),
      depth_(depth) {
  Array<char> bytes(static_cast<size_t>(array_bytes(width_, layout.size)));
  std::memset(bytes.data(), 0xFF, bytes.size());
  layout.fill(graph, Filler{bytes.data(), {bytes.data(), width_, layout.size}, costs});
  bytes_ = store::Held(std::move(bytes));
}

NarrowAutomaton::NarrowAutomaton(const store::ModelFile &file, uint32_t part, Symbol width,
                                 uint32_t depth)
    : bytes_(file.held<char>(kSection, part)),
      extent_(file.value<Extent>("narrow.extent", part)),
      width_(width),
      depth_(depth) {
  store::require(
      slot_bytes(width, extent_.size) <= 8 && bytes_.size() == array_bytes(width, extent_.size),
      kSection);
  states_ = walker().check(width, kSection);
}

void NarrowAutomaton::write(uint32_t part, store::Writer &writer) const {
  writer.add_view(kSection, part, bytes_);
  writer.add_value("narrow.extent", part, extent_);
}

State NarrowAutomaton::walk(State state, std::span<const Symbol> symbols, Cost *costs) const {
  state = walk_in_lanes(walker(), depth_, state, symbols, costs);
  for (size_t index = 0; index < symbols.size(); ++index) {
    const auto cost = std::bit_cast<int32_t>(costs[index] * (1 / kTicksPerBit));
    costs[index] = std::bit_cast<Cost>(symbols[index] == kGap ? 0 : cost);
  }
  return state;
}

}  // namespace strlearn::pst
