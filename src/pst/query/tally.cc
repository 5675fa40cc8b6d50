#include "pst/query/tally.h"

#include <algorithm>

namespace strlearn::pst {

void Tally::add(std::span<const Symbol> symbols, const Cost *costs, const CostKernels &kernels) {
  for (size_t done = 0; done < symbols.size(); done += CostKernels::kMostCosts) {
    const auto block =
        symbols.subspan(done, std::min(CostKernels::kMostCosts, symbols.size() - done));
    const CostSummary summary = kernels.summarize(costs + done, block.size());
    // A gap costs nothing, so most blocks need no search for them.
    const auto skipped =
        static_cast<size_t>(summary.lowest > 0 ? 0 : std::ranges::count(block, kGap));
    if (summary.highest > worst && skipped < block.size()) {
      worst = summary.highest;
      size_t place = kernels.locate(costs + done, block.size(), worst);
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
  unknown += next.unknown;
  background_bits.add(next.background_bits);
}

}  // namespace strlearn::pst
