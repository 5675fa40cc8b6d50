// The running score of a sequence under one tree.
#pragma once

#include <cmath>
#include <cstdint>
#include <span>

#include "pst/query/cost_kernels.h"

namespace strlearn::pst {

// A sum of costs with no rounding: whole bits move to a second double before the first could
// lose its 2^-32 place.
class ExactSum {
 public:
  void add(double bits) {
    recent_ += bits;
    if (recent_ < 0x1p18) return;
    const double whole = std::floor(recent_);
    whole_ += whole;
    recent_ = std::isinf(whole) ? 0 : recent_ - whole;
  }
  void add(const ExactSum &other) {
    whole_ += other.whole_;
    add(other.recent_);
  }
  double value() const { return whole_ + recent_; }

 private:
  double whole_ = 0;
  double recent_ = 0;
};

struct Tally {
  ExactSum bits;
  uint64_t positions = 0;  // symbols read, gaps included
  uint64_t gaps = 0;
  Cost worst = -1;  // the first of the highest costs
  uint64_t worst_position = 0;
  bool is_reversed = false;  // whether it is that of the reverse complement

  // Only in the tally of a query's first label, since they are the same for all:
  uint64_t unknown = 0;
  ExactSum background_bits;

  uint64_t symbols() const { return positions - gaps; }

  // Takes in the next symbols and their costs.
  void add(std::span<const Symbol> symbols, const Cost *costs, const CostKernels &kernels);
  // The same from their total, which says nothing of the worst.
  void add_total(size_t count, size_t gaps_among_them, int64_t ticks) {
    bits.add(static_cast<double>(ticks) / kTicksPerBit);
    positions += count;
    gaps += gaps_among_them;
  }
  // Takes in the tally of what follows.
  void append(const Tally &next);
};

}  // namespace strlearn::pst
