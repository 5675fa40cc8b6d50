// Scores proteins: a symbol's probability under a label is the mean of that in each of its trees.
//
// A stretch of positions goes down a merged tree together, a depth at a time. Their nodes lie far
// apart in memory, and this way the waits for them overlap.

#include <cstring>

#include "base/cpu.h"
#include "pst/model/lanes.h"
#include "pst/query/run_scorer.h"

namespace strlearn::pst {
namespace {

// These two loops are compiled twice, the second time for AVX2. Both give the same bits.
[[gnu::always_inline]] inline void add_decoded_loop(const uint16_t *codes, size_t count,
                                                    float *sums) {
  for (size_t index = 0; index < count; ++index) sums[index] += ResidueTrees::decode(codes[index]);
}
[[gnu::always_inline]] inline void mean_ticks_loop(const float *sums, size_t count, float weight,
                                                   int32_t *ticks) {
  for (size_t index = 0; index < count; ++index)
    ticks[index] = ticks_of_probability(sums[index] * weight);
}

struct MixingKernels {
  void (*add_decoded)(const uint16_t *codes, size_t count, float *sums);
  void (*mean_ticks)(const float *sums, size_t count, float weight, int32_t *ticks);
};

#ifdef STRLEARN_AVX2
__attribute__((target("avx2"))) void add_decoded_avx2(const uint16_t *codes, size_t count,
                                                      float *sums) {
  add_decoded_loop(codes, count, sums);
}
__attribute__((target("avx2"))) void mean_ticks_avx2(const float *sums, size_t count, float weight,
                                                     int32_t *ticks) {
  mean_ticks_loop(sums, count, weight, ticks);
}
#endif

MixingKernels mixing_kernels() {
#ifdef STRLEARN_AVX2
  if (has_avx2()) return {add_decoded_avx2, mean_ticks_avx2};
#endif
  return {add_decoded_loop, mean_ticks_loop};
}

class ResidueScorer final : public RunScorer {
 public:
  ResidueScorer(const ResidueTrees &trees, const Model &model, LabelRange labels)
      : trees_(trees),
        model_(model),
        chosen_(labels),
        labels_(model.labels().size()),
        codes_(kStretch * labels_),
        sums_(codes_.size()),
        ticks_(codes_.size()),
        totals_(labels_) {}

  size_t capacity() const override { return kRun; }
  size_t history() const override { return model_.reach(); }
  size_t states() const override { return 0; }

  void score(const Run &run, std::span<State> /*states*/) override {
    size_t letters = count_last_letters({run.symbols.data() - history(), history()});
    for (size_t begin = 0; begin < run.symbols.size(); begin += kStretch) {
      stretch_ = run.symbols.subspan(begin, std::min(kStretch, run.symbols.size() - begin));
      for (size_t index = 0; index < stretch_.size(); ++index) {
        letters_[index] = letters;
        letters = stretch_[index] > kBoundary ? letters + 1 : 0;
      }
      find_ticks();
      run.needs_worst || chosen_.size == 1 ? tally_each_symbol(run, begin)
                                           : tally_totals(run, begin);
    }
  }

 private:
  static constexpr size_t kStretch = 256;

  // A position of the stretch, at a node.
  struct Visit {
    uint32_t position;
    uint32_t node;
  };
  size_t column(size_t position) const {
    return std::max(stretch_[position], kBoundary) - kBoundary;
  }

  void find_ticks() {
    const size_t size = stretch_.size() * labels_;
    std::fill_n(sums_.begin(), size, 0);
    for (size_t view = 0; view < trees_.merged().size(); ++view) {
      const ResidueTrees::Merged &merged = trees_.merged()[view];
      if (model_.views().empty()) {
        descend(merged,
                [&](size_t position, size_t depth) { return *(&stretch_[position] - depth - 1); });
      } else {
        descend(merged, [&, seen = model_.views()[view]](size_t position, size_t depth) {
          return seen.symbol_at(&stretch_[position], letters_[position], depth);
        });
      }
      gather_codes(merged);
      mixing_.add_decoded(codes_.data(), size, sums_.data());
    }
    mixing_.mean_ticks(sums_.data(), size, 1 / static_cast<float>(trees_.merged().size()),
                       ticks_.data());
    for (size_t position = 0; position < stretch_.size(); ++position) {
      if (stretch_[position] == kGap) std::fill_n(&ticks_[position * labels_], labels_, 0);
    }
  }

  // Finds each position's deepest full node, and the others below that, parents first. The loop
  // over positions has no branch, since each would be a toss-up.
  template <typename SymbolAt>
  void descend(const ResidueTrees::Merged &merged, const SymbolAt &symbol_at) {
    const ResidueTrees::Node *nodes = merged.nodes.data();
    const size_t labels = labels_;
    size_t active = stretch_.size();
    for (uint32_t position = 0; position < active; ++position) visits_[position] = {position, 0};
    size_t partial_count = 0;
    for (size_t depth = 0; active > 0; ++depth) {
      if (partial_.size() < partial_count + active) partial_.resize(2 * (partial_count + active));
      Visit *partial = partial_.data();
      const bool is_last = depth == model_.depth();
      size_t kept = 0;
      for (const Visit visit : std::span(visits_).first(active)) {
        const ResidueTrees::Node node = nodes[visit.node];
        const size_t is_partial = node.labels != labels ? 1 : 0;
        full_nodes_[2 * size_t{visit.position} + is_partial] = visit.node;
        partial[partial_count] = visit;
        partial_count += is_partial;
        const uint32_t bit = is_last ? 0 : 1U << symbol_at(visit.position, depth);
        const uint32_t child = node.first_child + count_bits(node.children & (bit - 1));
        const uint32_t goes_on = (node.children & bit) != 0 ? 1 : 0;
        visits_[kept] = {visit.position, child};
        kept += goes_on;
        __builtin_prefetch(nodes + size_t{child} * goes_on);
      }
      active = kept;
    }
    partial_count_ = partial_count;
  }

  // std::popcount is a call into the runtime unless the processor is named at build time.
  static uint32_t count_bits(uint32_t bits) {
    bits -= bits >> 1U & 0x55555555U;
    bits = (bits & 0x33333333U) + (bits >> 2U & 0x33333333U);
    return ((bits + (bits >> 4U)) & 0x0F0F0F0FU) * 0x01010101U >> 24U;
  }

  // Each row is asked for some steps before it is read.
  void gather_codes(const ResidueTrees::Merged &merged) {
    constexpr size_t kAhead = 12;
    const ResidueTrees::Node *nodes = merged.nodes.data();
    const uint16_t *values = merged.values.data();
    const size_t labels = labels_;
    const auto full_row = [&](size_t position) {
      return values + nodes[full_nodes_[2 * position]].first_value + column(position) * labels;
    };
    for (size_t step = 0; step < stretch_.size() + kAhead; ++step) {
      if (step < stretch_.size()) {
        __builtin_prefetch(full_row(step));
        __builtin_prefetch(full_row(step) + labels - 1);
      }
      if (step >= kAhead)
        std::memcpy(&codes_[(step - kAhead) * labels], full_row(step - kAhead),
                    labels * sizeof(uint16_t));
    }
    const auto partial_row = [&](Visit visit) {
      const ResidueTrees::Node &node = nodes[visit.node];
      return values + node.first_value + (column(visit.position) + 1) * node.labels;
    };
    for (size_t step = 0; step < partial_count_ + kAhead; ++step) {
      if (step < partial_count_) {
        __builtin_prefetch(values + nodes[partial_[step].node].first_value);
        __builtin_prefetch(partial_row(partial_[step]));
      }
      if (step < kAhead) continue;
      const Visit visit = partial_[step - kAhead];
      const uint16_t *own = partial_row(visit);
      uint16_t *codes = &codes_[visit.position * labels];
      for (const uint16_t label :
           std::span(values + nodes[visit.node].first_value, nodes[visit.node].labels))
        codes[label] = *own++;
    }
  }

  void tally_each_symbol(const Run &run, size_t begin) {
    const size_t end = begin + stretch_.size();
    const auto spans = spans_meeting(run, begin, end);
    std::array<Cost, kStretch> costs{};
    for (size_t label = 0; label < chosen_.size; ++label) {
      for (size_t position = 0; position < stretch_.size(); ++position)
        costs[position] = cost_of_ticks(ticks_[position * labels_ + chosen_.first + label]);
      tally_costs(run, spans, begin, end, label, costs.data(), kernels_);
    }
  }

  void tally_totals(const Run &run, size_t begin) {
    for (const Run::Span &span : spans_meeting(run, begin, begin + stretch_.size())) {
      const size_t first = std::max(span.begin, begin) - begin;
      const size_t end = std::min(span.end - begin, stretch_.size());
      std::ranges::fill(totals_, 0);
      size_t gaps = 0;
      for (size_t position = first; position < end; ++position) {
        const int32_t *ticks = &ticks_[position * labels_];
        for (int32_t &total : totals_) total += *ticks++;
        gaps += stretch_[position] == kGap ? 1U : 0U;
      }
      for (size_t label = 0; label < chosen_.size; ++label)
        span.tallies[label].add_total(end - first, gaps, totals_[chosen_.first + label]);
    }
  }

  const ResidueTrees &trees_;
  const Model &model_;
  LabelRange chosen_;
  size_t labels_;
  CostKernels kernels_ = cost_kernels(has_avx2());
  MixingKernels mixing_ = mixing_kernels();

  std::span<const Symbol> stretch_;
  std::array<size_t, kStretch> letters_{};  // for View::symbol_at()
  std::array<Visit, kStretch> visits_{};
  // For each position its deepest full node, and a place that is written in vain.
  std::array<uint32_t, 2 * kStretch> full_nodes_{};
  std::vector<Visit> partial_;  // visits of nodes that lack some labels
  size_t partial_count_ = 0;
  // These three have a value for each position and label.
  Array<uint16_t> codes_;
  Array<float> sums_;
  Array<int32_t> ticks_;
  std::vector<int32_t> totals_;
};

}  // namespace

std::unique_ptr<RunScorer> make_run_scorer(const ResidueTrees &trees, const Model &model,
                                           LabelRange labels) {
  return std::make_unique<ResidueScorer>(trees, model, labels);
}

}  // namespace strlearn::pst
