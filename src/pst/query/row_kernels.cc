#include "pst/query/row_kernels.h"

#include "base/cpu.h"

#ifdef STRLEARN_AVX2
#include <immintrin.h>
#endif

namespace strlearn::pst {
namespace {

using Vectors = std::span<const SharedAutomaton::Vector>;

// Rows lie anywhere in memory. This pass reads one entry of each and waits for none of them, so it
// also brings them all into the cache at once.
void add_changes(Vectors vectors, const int16_t *rows, size_t stride, int32_t *sums) {
  constexpr size_t kTicksInLine = 64 / sizeof(int16_t);
  for (const SharedAutomaton::Vector vector : vectors) {
    const int16_t *row = rows + vector.row * stride;
    for (size_t label = 0; label < stride; label += kTicksInLine) __builtin_prefetch(row + label);
    __builtin_prefetch(row + stride - 1);
  }
  for (const SharedAutomaton::Vector vector : vectors)
    sums[vector.label] += vector.ticks - rows[vector.row * stride + vector.label];
}

void add_vectors(Vectors vectors, const int16_t *rows, size_t stride, int32_t *sums) {
  add_changes(vectors, rows, stride, sums);
  for (size_t first = 0; first < stride; first += SharedAutomaton::kBlock) {
    std::array<int32_t, SharedAutomaton::kBlock> block{};
    for (const SharedAutomaton::Vector vector : vectors) {
      const int16_t *ticks = rows + vector.row * stride + first;
      for (size_t label = 0; label < block.size(); ++label) block[label] += ticks[label];
    }
    for (size_t label = 0; label < block.size(); ++label) sums[first + label] += block[label];
  }
}

#ifdef STRLEARN_AVX2
// The sums of this many blocks of labels stay in registers.
template <size_t Blocks>
__attribute__((target("avx2"))) void add_blocks_avx2(Vectors vectors, const int16_t *rows,
                                                     size_t stride, int32_t *sums) {
  using Sums = int32_t __attribute__((vector_size(32)));
  std::array<Sums, Blocks> totals{};
  for (const SharedAutomaton::Vector vector : vectors) {
    const auto *row = reinterpret_cast<const __m128i *>(rows + vector.row * stride);
    for (size_t block = 0; block < Blocks; ++block)
      totals[block] += reinterpret_cast<Sums>(_mm256_cvtepi16_epi32(_mm_loadu_si128(row + block)));
  }
  for (size_t label = 0; label < Blocks * SharedAutomaton::kBlock; ++label)
    sums[label] += totals[label / SharedAutomaton::kBlock][label % SharedAutomaton::kBlock];
}

void add_vectors_avx2(Vectors vectors, const int16_t *rows, size_t stride, int32_t *sums) {
  static constexpr std::array<AddVectors, 5> kByBlocks = {add_blocks_avx2<1>, add_blocks_avx2<2>,
                                                          add_blocks_avx2<3>, add_blocks_avx2<4>,
                                                          add_blocks_avx2<5>};
  add_changes(vectors, rows, stride, sums);
  for (size_t first = 0; first < stride; first += kByBlocks.size() * SharedAutomaton::kBlock) {
    const size_t blocks = std::min(kByBlocks.size(), (stride - first) / SharedAutomaton::kBlock);
    kByBlocks[blocks - 1](vectors, rows + first, stride, sums + first);
  }
}
#endif

}  // namespace

AddVectors vector_adder([[maybe_unused]] bool use_avx2) {
#ifdef STRLEARN_AVX2
  if (use_avx2) return add_vectors_avx2;
#endif
  return add_vectors;
}

}  // namespace strlearn::pst
