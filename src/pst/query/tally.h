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
  uint64_t unknown = 0;  // only in the first class's tally, and only if the walker counts them
  Cost worst = -1;       // the first of the highest costs
  uint64_t worst_position = 0;

  uint64_t symbols() const { return positions - gaps; }

  // Takes in the next symbols and their costs.
  void add(std::span<const Symbol> symbols, const Cost *costs, const CostKernels &kernels);
  // Takes in the tally of what follows.
  void append(const Tally &next);
};

}  // namespace strlearn::pst
