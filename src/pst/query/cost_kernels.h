// The passes over an array of costs that scoring makes, portable and with AVX2.
#pragma once

#include <cstddef>

#include "pst/model/costs.h"

namespace strlearn::pst {

struct CostSummary {
  double sum;
  Cost lowest;
  Cost highest;
};

// Each takes from 1 to kMostCosts costs: few enough that their sum is exact.
struct CostKernels {
  static constexpr size_t kMostCosts = 1024;

  CostSummary (*summarize)(const Cost *costs, size_t count);
  // The first place of a value that is there.
  size_t (*locate)(const Cost *costs, size_t count, Cost value);
};

CostKernels cost_kernels(bool use_avx2);

}  // namespace strlearn::pst
