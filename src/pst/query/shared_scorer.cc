// Walks the shared automaton once, and then adds up the vectors that it met.

#include "base/cpu.h"
#include "pst/query/row_kernels.h"
#include "pst/query/run_scorer.h"

namespace strlearn::pst {
namespace {

class SharedScorer final : public RunScorer {
 public:
  SharedScorer(const SharedAutomaton &automaton, LabelRange labels)
      : automaton_(automaton), labels_(labels), sums_(automaton.stride()) {}

  size_t capacity() const override { return kRun; }
  size_t states() const override { return 1; }

  void score(const Run &run, std::span<State> states) override {
    states[0] = automaton_.walk(states[0], run.symbols, trace_);
    if (run.needs_worst || labels_.size == 1) return tally_each_symbol(run);
    for (const Run::Span &span : run.spans) tally_totals(run, span);
  }

 private:
  // The rows of this many symbols fit in the nearest cache.
  static constexpr size_t kStretch = 128;
  static_assert(kRun <= kMostSteps);

  using Fall = SharedAutomaton::Fall;

  std::span<const Fall> falls_between(size_t begin, size_t end) const {
    const auto first = std::ranges::lower_bound(trace_.falls, begin, {}, &Fall::position);
    return {first, std::ranges::lower_bound(first, trace_.falls.end(), end, {}, &Fall::position)};
  }

  void tally_totals(const Run &run, const Run::Span &span) {
    std::ranges::fill(sums_, 0);
    for (size_t begin = span.begin; begin < span.end; begin += kStretch) {
      add_steps_({&trace_.steps[begin], std::min(kStretch, span.end - begin)}, automaton_.rows(),
                 automaton_.stride(), sums_.data());
    }
    const auto symbols = run.symbols.subspan(span.begin, span.end - span.begin);
    const auto gaps = static_cast<size_t>(std::ranges::count(symbols, kGap));
    const std::span<const Fall> falls = falls_between(span.begin, span.end);
    for (size_t label = 0; label < labels_.size; ++label) {
      int64_t ticks = sums_[labels_.first + label];
      for (const Fall &fall : falls) ticks += automaton_.ticks(fall, labels_.first + label);
      span.tallies[label].add_total(symbols.size(), gaps, ticks);
    }
  }

  void tally_each_symbol(const Run &run) {
    std::array<Cost, kStretch> costs{};
    for (size_t begin = 0; begin < run.symbols.size(); begin += kStretch) {
      const size_t end = std::min(begin + kStretch, run.symbols.size());
      const auto spans = spans_meeting(run, begin, end);
      const std::span<const Fall> falls = falls_between(begin, end);
      for (size_t label = 0; label < labels_.size; ++label) {
        const size_t number = labels_.first + label;
        for (size_t index = begin; index < end; ++index)
          costs[index - begin] = cost_of_ticks(automaton_.ticks(trace_.steps[index], number));
        for (const Fall &fall : falls)
          costs[fall.position - begin] = cost_of_ticks(automaton_.ticks(fall, number));
        tally_costs(run, spans, begin, end, label, costs.data(), kernels_);
      }
    }
  }

  const SharedAutomaton &automaton_;
  LabelRange labels_;
  CostKernels kernels_ = cost_kernels(has_avx2());
  AddSteps add_steps_ = step_adder(has_avx2());
  SharedAutomaton::Trace trace_;
  std::vector<int32_t> sums_;
};

}  // namespace

std::unique_ptr<RunScorer> make_run_scorer(const SharedAutomaton &automaton,
                                           const Model & /*model*/, LabelRange labels) {
  return std::make_unique<SharedScorer>(automaton, labels);
}

}  // namespace strlearn::pst
