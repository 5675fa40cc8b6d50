#include "pst/query/row_kernels.h"

#include "base/cpu.h"

#ifdef STRLEARN_AVX2
#include <immintrin.h>
#endif

namespace strlearn::pst {
namespace {

using Steps = std::span<const SharedAutomaton::Step>;

uint16_t wrapped_sum(uint16_t left, uint16_t right) { return static_cast<uint16_t>(left + right); }

// Rows lie anywhere in memory. Asking for them all at once lets the waits overlap.
void prefetch_rows(Steps steps, const uint16_t *rows, size_t stride) {
  constexpr size_t kTicksInLine = 64 / sizeof(uint16_t);
  for (const SharedAutomaton::Step &step : steps) {
    for (const uint16_t *row : {rows + step.state.row * stride, rows + step.arc.row * stride}) {
      for (size_t label = 0; label < stride; label += kTicksInLine) __builtin_prefetch(row + label);
      __builtin_prefetch(row + stride - 1);
    }
  }
}

// What the sum of a step's two rows gains by the state's change, and then by the arc's.
void add_changes(Steps steps, const uint16_t *rows, size_t stride, int32_t *sums) {
  prefetch_rows(steps, rows, stride);
  for (const auto &[state, arc] : steps) {
    const uint16_t *state_row = rows + state.row * stride;
    const uint16_t *arc_row = rows + arc.row * stride;
    sums[state.label] += wrapped_sum(state.ticks, arc_row[state.label]) -
                         wrapped_sum(state_row[state.label], arc_row[state.label]);
    const uint16_t usual = state_row[arc.label];
    const uint16_t changed = arc.label == state.label ? state.ticks : usual;
    sums[arc.label] += wrapped_sum(changed, arc.ticks) - wrapped_sum(changed, arc_row[arc.label]);
  }
}

void add_steps(Steps steps, const uint16_t *rows, size_t stride, int32_t *sums) {
  add_changes(steps, rows, stride, sums);
  for (size_t first = 0; first < stride; first += SharedAutomaton::kBlock) {
    std::array<int32_t, SharedAutomaton::kBlock> block{};
    for (const auto &[state, arc] : steps) {
      const uint16_t *state_row = rows + state.row * stride + first;
      const uint16_t *arc_row = rows + arc.row * stride + first;
      for (size_t label = 0; label < block.size(); ++label)
        block[label] += wrapped_sum(state_row[label], arc_row[label]);
    }
    for (size_t label = 0; label < block.size(); ++label) sums[first + label] += block[label];
  }
}

#ifdef STRLEARN_AVX2
// The sums of this many blocks of labels stay in registers.
template <size_t Blocks>
__attribute__((target("avx2"))) void add_blocks_avx2(Steps steps, const uint16_t *rows,
                                                     size_t stride, int32_t *sums) {
  using Sums = int32_t __attribute__((vector_size(32)));
  std::array<Sums, Blocks> totals{};
  for (const auto &[state, arc] : steps) {
    const auto *state_row = reinterpret_cast<const __m128i *>(rows + state.row * stride);
    const auto *arc_row = reinterpret_cast<const __m128i *>(rows + arc.row * stride);
    for (size_t block = 0; block < Blocks; ++block) {
      totals[block] += reinterpret_cast<Sums>(_mm256_cvtepu16_epi32(
          _mm_add_epi16(_mm_loadu_si128(state_row + block), _mm_loadu_si128(arc_row + block))));
    }
  }
  for (size_t label = 0; label < Blocks * SharedAutomaton::kBlock; ++label)
    sums[label] += totals[label / SharedAutomaton::kBlock][label % SharedAutomaton::kBlock];
}

void add_steps_avx2(Steps steps, const uint16_t *rows, size_t stride, int32_t *sums) {
  static constexpr std::array<AddSteps, 5> kByBlocks = {add_blocks_avx2<1>, add_blocks_avx2<2>,
                                                        add_blocks_avx2<3>, add_blocks_avx2<4>,
                                                        add_blocks_avx2<5>};
  add_changes(steps, rows, stride, sums);
  for (size_t first = 0; first < stride; first += kByBlocks.size() * SharedAutomaton::kBlock) {
    const size_t blocks = std::min(kByBlocks.size(), (stride - first) / SharedAutomaton::kBlock);
    kByBlocks[blocks - 1](steps, rows + first, stride, sums + first);
  }
}
#endif

}  // namespace

AddSteps step_adder([[maybe_unused]] bool use_avx2) {
#ifdef STRLEARN_AVX2
  if (use_avx2) return add_steps_avx2;
#endif
  return add_steps;
}

}  // namespace strlearn::pst
