// Scores a run of symbols under some labels. Each kind of automaton has its own way.
#pragma once

#include <memory>

#include "pst/model/model.h"
#include "pst/query/tally.h"

namespace strlearn::pst {

// Pieces of sequences, one after another, with a separator after the last piece of each.
struct Run {
  struct Span {
    Tally *tallies;  // one for each label
    size_t begin;
    size_t end;
  };

  // Before them in memory are the RunScorer::history() symbols that came before them.
  std::span<const Symbol> symbols;
  std::span<const Span> spans;  // in order; a separator that is not scored is in none
  bool needs_worst;             // if not, a tally may get only its totals
  Cost *costs;                  // if not null, gets the cost of each symbol under the only label
};

// Holds scratch memory, so each thread needs its own.
class RunScorer {
 public:
  RunScorer() = default;
  RunScorer(const RunScorer &) = delete;
  RunScorer &operator=(const RunScorer &) = delete;
  virtual ~RunScorer() = default;

  // The most symbols in a run.
  virtual size_t capacity() const = 0;
  virtual size_t history() const { return 0; }
  // The states before any symbol.
  virtual size_t states() const = 0;
  // Adds to the tallies, and advances the states.
  virtual void score(const Run &run, std::span<State> states) = 0;
};

std::unique_ptr<RunScorer> make_run_scorer(const SeparateAutomata &automata, const Model &model,
                                           LabelRange labels);
std::unique_ptr<RunScorer> make_run_scorer(const SharedAutomaton &automaton, const Model &model,
                                           LabelRange labels);
std::unique_ptr<RunScorer> make_run_scorer(const ResidueTrees &trees, const Model &model,
                                           LabelRange labels);

// Adds the costs of a run's symbols from `begin` up to `end` to the tallies of its `label`-th
// label. `spans` must hold those that meet that stretch.
inline void tally_costs(const Run &run, std::span<const Run::Span> spans, size_t begin, size_t end,
                        size_t label, const Cost *costs, const CostKernels &kernels) {
  if (run.costs != nullptr) std::copy_n(costs, end - begin, run.costs + begin);
  for (const Run::Span &span : spans) {
    const size_t first = std::max(span.begin, begin);
    span.tallies[label].add(run.symbols.subspan(first, std::min(span.end, end) - first),
                            costs + (first - begin), kernels);
  }
}

// Those that have a symbol from `begin` up to `end`.
inline std::span<const Run::Span> spans_meeting(const Run &run, size_t begin, size_t end) {
  const auto first = std::ranges::upper_bound(run.spans, begin, {}, &Run::Span::end);
  return {first, std::ranges::lower_bound(first, run.spans.end(), end, {}, &Run::Span::begin)};
}

}  // namespace strlearn::pst
