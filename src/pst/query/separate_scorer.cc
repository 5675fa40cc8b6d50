// Walks each label's own automaton over the whole run.

#include "base/cpu.h"
#include "pst/model/lanes.h"
#include "pst/query/run_scorer.h"

namespace strlearn::pst {
namespace {

class SeparateScorer final : public RunScorer {
 public:
  SeparateScorer(const SeparateAutomata &automata, LabelRange labels)
      : automata_(std::span(automata).subspan(labels.first, labels.size)) {}

  // One tree is fastest with a run that stays in the cache. With many, the run is longer, so that
  // each tree is brought into the cache less often.
  size_t capacity() const override { return automata_.size() == 1 ? kRun : 32 * kRun; }
  size_t states() const override { return automata_.size(); }

  void score(const Run &run, std::span<State> states) override {
    ensure_size(costs_, std::bit_ceil(run.symbols.size()));
    for (size_t label = 0; label < automata_.size(); ++label) {
      states[label] = automata_[label]->walk(states[label], run.symbols, costs_.data());
      tally_costs(run, run.spans, 0, run.symbols.size(), label, costs_.data(), kernels_);
    }
  }

 private:
  std::span<const std::unique_ptr<const Automaton>> automata_;
  CostKernels kernels_ = cost_kernels(has_avx2());
  Array<Cost> costs_;
};

}  // namespace

std::unique_ptr<RunScorer> make_run_scorer(const SeparateAutomata &automata,
                                           const Model & /*model*/, LabelRange labels) {
  return std::make_unique<SeparateScorer>(automata, labels);
}

}  // namespace strlearn::pst
