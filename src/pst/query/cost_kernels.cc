#include "pst/query/cost_kernels.h"

#include <array>

#include "base/cpu.h"

#ifdef STRLEARN_AVX2
#include <immintrin.h>
#endif

namespace strlearn::pst {
namespace {

// The compiler may not reorder a floating-point sum, though these are exact in any order, so the
// independent sums are spelled out. Costs compare as their bits, which it does vectorise.
CostSummary summarize(const Cost *costs, size_t count) {
  std::array<double, 8> sums = {};
  const size_t whole = count - count % sums.size();
  for (size_t index = 0; index < whole; index += sums.size()) {
    for (size_t lane = 0; lane < sums.size(); ++lane) sums[lane] += costs[index + lane];
  }
  double sum = 0;
  for (size_t index = whole; index < count; ++index) sum += costs[index];
  for (const double part : sums) sum += part;
  int32_t lowest = INT32_MAX;
  int32_t highest = 0;
  for (size_t index = 0; index < count; ++index) {
    lowest = std::min(lowest, std::bit_cast<int32_t>(costs[index]));
    highest = std::max(highest, std::bit_cast<int32_t>(costs[index]));
  }
  return {sum, std::bit_cast<Cost>(lowest), std::bit_cast<Cost>(highest)};
}

size_t locate(const Cost *costs, size_t count, Cost value) {
  return static_cast<size_t>(std::find(costs, costs + count, value) - costs);
}

#ifdef STRLEARN_AVX2
__attribute__((target("avx2"))) __m256d add_halves(__m256 values) {
  return _mm256_cvtps_pd(_mm256_castps256_ps128(values)) +
         _mm256_cvtps_pd(_mm256_extractf128_ps(values, 1));
}

// Both kernels start with the last eight costs, which may overlap those of the loop.
__attribute__((target("avx2"))) CostSummary summarize_avx2(const Cost *costs, size_t count) {
  if (count < 8) return summarize(costs, count);
  const size_t whole = count - count % 8;
  const __m256 last = _mm256_loadu_ps(costs + count - 8);
  const __m256i is_extra = _mm256_cmpgt_epi32(_mm256_set1_epi32(static_cast<int>(count - whole)),
                                              _mm256_setr_epi32(7, 6, 5, 4, 3, 2, 1, 0));
  __m256d sum = add_halves(_mm256_and_ps(last, _mm256_castsi256_ps(is_extra)));
  __m256 lowest = last;
  __m256 highest = last;
#pragma GCC unroll 2
  for (size_t index = 0; index < whole; index += 8) {
    const __m256 values = _mm256_loadu_ps(costs + index);
    sum += _mm256_cvtps_pd(_mm_loadu_ps(costs + index)) +
           _mm256_cvtps_pd(_mm_loadu_ps(costs + index + 4));
    lowest = _mm256_min_ps(lowest, values);
    highest = _mm256_max_ps(highest, values);
  }
  __m128 low = _mm_min_ps(_mm256_castps256_ps128(lowest), _mm256_extractf128_ps(lowest, 1));
  __m128 high = _mm_max_ps(_mm256_castps256_ps128(highest), _mm256_extractf128_ps(highest, 1));
  low = _mm_min_ps(low, _mm_movehl_ps(low, low));
  high = _mm_max_ps(high, _mm_movehl_ps(high, high));
  return {(sum[0] + sum[1]) + (sum[2] + sum[3]), std::min(low[0], low[1]),
          std::max(high[0], high[1])};
}

__attribute__((target("avx2"))) uint64_t matches(const Cost *costs, __m256 value) {
  return static_cast<uint64_t>(
      _mm256_movemask_ps(_mm256_cmp_ps(_mm256_loadu_ps(costs), value, _CMP_EQ_OQ)));
}

// Goes backwards to the start and keeps the last match, so no branch depends on where it is.
__attribute__((target("avx2"))) size_t locate_avx2(const Cost *costs, size_t count, Cost value) {
  if (count < 8) return locate(costs, count, value);
  const __m256 wanted = _mm256_set1_ps(value);
  uint64_t found = (count - 8) << 8U | matches(costs + count - 8, wanted);
#pragma GCC unroll 2
  for (size_t index = count - count % 8; index > 0;) {
    index -= 8;
    const uint64_t here = matches(costs + index, wanted);
    found = here != 0 ? index << 8U | here : found;
  }
  return (found >> 8U) + static_cast<size_t>(std::countr_zero(found));
}
#endif

}  // namespace

CostKernels cost_kernels([[maybe_unused]] bool use_avx2) {
#ifdef STRLEARN_AVX2
  if (use_avx2) return {summarize_avx2, locate_avx2};
#endif
  return {summarize, locate};
}

}  // namespace strlearn::pst
