// Walks one long run of symbols as sixteen walks in step.
//
// A single walk waits for each table entry before it can ask for the next. Sixteen independent
// walks keep the memory system busy, and need no vector instructions. The run is cut into equal
// pieces. The state at a cut depends only on the last `depth` symbols, so a short run-up finds it;
// where the tree is deeper than the run-up and the guess proves wrong, that piece is walked again.
#pragma once

#include <algorithm>
#include <array>

#include "pst/model/automaton.h"

namespace strlearn::pst {

inline constexpr size_t kLanes = 16;
using LaneStates = std::array<uint32_t, kLanes>;

// The pieces' lengths are constants, so that no lane needs a register for its position. They are
// not powers of two, which would put all lanes in one set of the cache.
inline constexpr size_t kLongPiece = 528;
inline constexpr size_t kShortPiece = 48;
inline constexpr size_t kLongestRunUp = 32;

// The most symbols that one pass of long pieces takes.
inline constexpr size_t kRun = kLanes * kLongPiece + 1;

// An Output, as a rule a cost, is written for each symbol. Kernel has:
//   uint32_t walk_one(uint32_t state, span<const Symbol>, Output *)
//   void walk_lanes<Stride>(LaneStates &, const Symbol *, size_t count, Output *), in which lane i
//     reads `count` symbols from i * Stride on, and may look one symbol further.
template <size_t Piece, typename Kernel, typename Output>
uint32_t walk_pieces(const Kernel &kernel, size_t run_up, uint32_t state, const Symbol *symbols,
                     Output *outputs) {
  LaneStates guesses = {};
  kernel.template walk_lanes<Piece>(guesses, symbols + Piece - run_up, run_up,
                                    outputs + Piece - run_up);
  std::shift_right(guesses.begin(), guesses.end(), 1);
  guesses[0] = state;
  LaneStates ends = guesses;
  kernel.template walk_lanes<Piece>(ends, symbols, Piece, outputs);
  for (size_t lane = 1; lane < kLanes; ++lane) {
    if (guesses[lane] == ends[lane - 1]) continue;
    ends[lane] =
        kernel.walk_one(ends[lane - 1], {symbols + lane * Piece, Piece}, outputs + lane * Piece);
  }
  return ends.back();
}

template <typename Kernel, typename Output>
State walk_in_lanes(const Kernel &kernel, size_t depth, State start,
                    std::span<const Symbol> symbols, Output *outputs) {
  const size_t run_up = std::min(depth, kLongestRunUp);
  auto state = static_cast<uint32_t>(start);
  size_t done = 0;
  for (; symbols.size() - done > kLanes * kLongPiece; done += kLanes * kLongPiece) {
    state = walk_pieces<kLongPiece>(kernel, run_up, state, &symbols[done], outputs + done);
  }
  for (; symbols.size() - done > kLanes * kShortPiece; done += kLanes * kShortPiece) {
    state = walk_pieces<kShortPiece>(kernel, run_up, state, &symbols[done], outputs + done);
  }
  return kernel.walk_one(state, symbols.subspan(done), outputs + done);
}

}  // namespace strlearn::pst
