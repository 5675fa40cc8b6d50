#include "pst/query/tally.h"

#include <algorithm>
#include <cstring>

namespace strlearn::pst {
namespace {

// The compiler's own vector types: it may not reorder a floating-point sum by itself, though these
// sums are exact in any order. They become SSE2 or NEON, which every target has.
using Floats = float __attribute__((vector_size(16)));
using Doubles = double __attribute__((vector_size(32)));

// Short enough that a block's sum stays exact.
constexpr size_t kBlock = 1024;

Floats load(const Cost *costs) {
  Floats values;
  std::memcpy(&values, costs, sizeof values);
  return values;
}

struct Summary {
  double sum;
  Cost highest;
};

Summary summarize(const Cost *costs, size_t count) {
  Doubles even_sum = {};
  Doubles odd_sum = {};
  Floats even_highest = {};
  Floats odd_highest = {};
  size_t index = 0;
  for (; index + 8 <= count; index += 8) {
    const Floats even = load(costs + index);
    const Floats odd = load(costs + index + 4);
    even_sum += __builtin_convertvector(even, Doubles);
    odd_sum += __builtin_convertvector(odd, Doubles);
    even_highest = even_highest > even ? even_highest : even;
    odd_highest = odd_highest > odd ? odd_highest : odd;
  }
  const Doubles sum = even_sum + odd_sum;
  const Floats highest = even_highest > odd_highest ? even_highest : odd_highest;
  Summary summary = {(sum[0] + sum[1]) + (sum[2] + sum[3]),
                     std::max(std::max(highest[0], highest[1]), std::max(highest[2], highest[3]))};
  for (; index < count; ++index) {
    summary.sum += costs[index];
    summary.highest = std::max(summary.highest, costs[index]);
  }
  return summary;
}

// The first place of a value that is there. No branch depends on where it is.
size_t locate(const Cost *costs, size_t count, Cost value) {
  Floats first = {kBlock, kBlock, kBlock, kBlock};
  Floats places = {0, 1, 2, 3};
  const Floats nowhere = first;
  size_t index = 0;
  for (; index + 4 <= count; index += 4, places += 4) {
    const Floats found = load(costs + index) == value ? places : nowhere;
    first = first < found ? first : found;
  }
  const auto place = static_cast<size_t>(std::min(std::min(first[0], first[1]), std::min(first[2], first[3])));
  return place < kBlock ? place : static_cast<size_t>(std::find(costs + index, costs + count, value) - costs);
}

}  // namespace

void Tally::add(std::span<const Symbol> symbols, const Cost *costs, bool may_have_gaps) {
  for (size_t done = 0; done < symbols.size(); done += kBlock) {
    const auto block = symbols.subspan(done, std::min(kBlock, symbols.size() - done));
    const Summary summary = summarize(costs + done, block.size());
    uint32_t skipped = 0;
    if (may_have_gaps) {
      for (const Symbol symbol : block) skipped += symbol == kGap ? 1 : 0;
    }
    if (summary.highest > worst && skipped < block.size()) {
      worst = summary.highest;
      size_t place = locate(costs + done, block.size(), worst);
      while (block[place] == kGap && place + 1 < block.size()) ++place;  // only if every cost is 0
      worst_position = positions + place;
    }
    bits.add(summary.sum);
    positions += block.size();
    gaps += skipped;
  }
}

void Tally::append(const Tally &next) {
  if (next.worst > worst) {
    worst = next.worst;
    worst_position = positions + next.worst_position;
  }
  bits.add(next.bits);
  positions += next.positions;
  gaps += next.gaps;
}

}  // namespace strlearn::pst
