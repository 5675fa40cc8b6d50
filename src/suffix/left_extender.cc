#include "suffix/left_extender.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace strlearn::suffix {

uint32_t LeftExtender::Level::ones_before(uint32_t place) const {
  const Block &block = blocks[place / 64];
  const uint64_t earlier = block.bits & ((uint64_t{1} << (place % 64)) - 1);
  return static_cast<uint32_t>(block.ones_before) + static_cast<uint32_t>(std::popcount(earlier));
}

LeftExtender::LeftExtender(const corpus::SymbolText &text, std::span<const uint32_t> suffixes,
                           Monitor &monitor)
    : levels_(static_cast<size_t>(std::bit_width(text.width - 1))), starts_(text.width + 1) {
  std::visit([&](const auto &symbols) { build(symbols, suffixes, monitor); }, text.symbols);
}

template <typename Stored>
void LeftExtender::build(const Array<Stored> &symbols, std::span<const uint32_t> suffixes,
                         Monitor &monitor) {
  const size_t size = symbols.size();
  for (const Symbol symbol : symbols) ++starts_[symbol + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());

  Array<Stored> current(size);
  for (size_t rank = 0; rank < size; ++rank) {
    current[rank] = suffixes[rank] == 0 ? Stored{kGap} : symbols[suffixes[rank] - 1];
  }
  Array<Stored> next(size);
  for (size_t bit = 0; bit < levels_.size(); ++bit) {
    monitor.poll();
    Level &level = levels_[bit];
    level.blocks.resize(size / 64 + 1);
    uint64_t ones = 0;
    for (size_t block = 0; block < level.blocks.size(); ++block) {
      uint64_t bits = 0;
      for (size_t place = std::min(size, block * 64 + 64); place-- > block * 64;) {
        bits = bits << 1U | ((Symbol{current[place]} >> bit) & 1U);
      }
      level.blocks[block] = {bits, ones};
      ones += static_cast<uint64_t>(std::popcount(bits));
    }
    level.zeros = static_cast<uint32_t>(size - ones);
    std::array<size_t, 2> cursors = {0, level.zeros};
    for (const Stored symbol : current) next[cursors[(Symbol{symbol} >> bit) & 1U]++] = symbol;
    current.swap(next);
  }
}

void LeftExtender::extend(Range word, std::vector<Extension> &extensions) const {
  struct Branch {
    size_t bit;
    Extension partial;
  };
  std::array<Branch, 33> pending;  // NOLINT(*-member-init): a stack, written before it is read
  size_t depth = 0;
  pending[depth++] = {0, {0, word}};
  while (depth > 0) {
    const auto [bit, partial] = pending[--depth];
    const auto [symbol, range] = partial;
    if (bit == levels_.size()) {
      // The transform has a gap in place of the text's last symbol, whose own suffix comes first
      // in its range. The two cancel, since that symbol is a gap or the very next one.
      static_assert(kGap == 0 && kBoundary == 1);
      if (symbol != kGap) extensions.push_back(partial);
      continue;
    }
    const Level &level = levels_[bit];
    const Range ones = {level.ones_before(range.begin), level.ones_before(range.end)};
    if (ones.size() > 0) {
      pending[depth++] = {bit + 1,
                          {symbol | 1U << bit, {level.zeros + ones.begin, level.zeros + ones.end}}};
    }
    if (ones.size() < range.size()) {
      pending[depth++] = {bit + 1, {symbol, {range.begin - ones.begin, range.end - ones.end}}};
    }
  }
}

}  // namespace strlearn::suffix
