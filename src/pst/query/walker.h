// Feeds text to the automata of one or more trees, on one thread.
//
// Symbols gather in a buffer, sequence after sequence with a separator between, and each automaton
// walks the full buffer as one run. So many short reads fill the lanes as well as one genome does.
#pragma once

#include <span>
#include <vector>

#include "pst/model/model.h"
#include "pst/query/tally.h"
#include "text/splitter.h"

namespace strlearn::pst {

// Aligned so that the walkers of two threads share no cache line.
class alignas(64) Walker {
 public:
  Walker(const Model &model, std::span<const Model::Class> classes, bool counts_unknown);

  // Discards what is buffered, and continues from these states, one for each class.
  void start(std::span<const State> states);
  // Adds text that ends at a safe cut. Its costs reach `tallies`, one for each class, by the next
  // flush(); they are dropped if that is null.
  void add(std::string_view text, Tally *tallies);
  // Adds the end of a sequence, after which the next one may follow.
  void end_sequence(Tally *tallies);
  void flush();

  // As of the last flush().
  std::span<const State> states() const { return states_; }

 private:
  struct Span {
    Tally *tallies;
    size_t begin;
    size_t end;
  };

  // Room for up to `count` symbols, at least one, which then count for `tallies`.
  std::span<Symbol> claim(size_t count, Tally *tallies);

  const Model &model_;
  std::span<const Model::Class> classes_;
  bool counts_unknown_;
  size_t capacity_;
  CostKernels kernels_;
  text::Splitter splitter_;
  std::vector<State> states_;
  Array<Symbol> symbols_;
  Array<Cost> costs_;
  size_t size_ = 0;
  std::vector<Span> spans_;
};

}  // namespace strlearn::pst
