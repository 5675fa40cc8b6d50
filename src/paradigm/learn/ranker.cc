#include "paradigm/learn/ranker.h"

#include <algorithm>
#include <cmath>

#include "base/pair_map.h"
#include "base/parallel.h"
#include "base/random.h"
#include "paradigm/model/classes.h"

namespace strlearn::paradigm {
namespace {

// One lemma's candidates, the right one first. Each subject's weights are listed once, as a term.
struct RankingExample {
  struct Term {
    uint32_t
        subject;   // a class, a trait after the classes, or after those the values of a candidate
    uint32_t end;  // of its weights
  };
  struct Candidate {
    uint32_t inflection_class;
    uint32_t values;  // the subject
  };

  uint32_t right_class;
  Word lemma;
  const Member *member;
  std::vector<uint32_t> weights;
  std::vector<Term> terms;
  std::vector<Candidate> candidates;
};

class RankerFit {
 public:
  static constexpr uint32_t kMaxCandidates = 256;

  explicit RankerFit(const ParadigmSet &set)
      : classes_(set),
        first_trait_(static_cast<uint32_t>(classes_.list.size())),
        first_values_(first_trait_ + classes_.traits),
        sums_(first_values_ + kMaxCandidates + Features::kMaxFits),
        slopes_(sums_.size()) {
    // Only what some right answer has gets a weight.
    const auto create = [&](uint32_t subject, uint32_t feature) {
      if (places_.find(subject, feature) != PairMap::kAbsent) return;
      places_.set(subject, feature, static_cast<uint32_t>(weights_.size()));
      weights_.push_back({subject, feature, 0});
    };
    Features features;
    for (uint32_t number = 0; number < first_trait_; ++number) {
      const InflectionClass &each = classes_.list[number];
      const Paradigm &paradigm = set.paradigms[each.paradigm];
      for (const Member &member : paradigm.members) {
        if (paradigm.cells[member.lemma_cell].pattern != each.lemma) continue;
        features.read(examples_
                          .emplace_back(RankingExample{
                              number, paradigm.form(member, member.lemma_cell), &member})
                          .lemma);
        features.for_class(number, create);
        for (const uint32_t trait : each.traits) features.for_trait(classes_, trait, create);
        Features::for_values(number, values_of(member), create);
      }
    }
    squares_.resize(weights_.size(), 0.1F);
  }

  void add_rivals(size_t threads, Monitor &monitor) {
    parallel_ranges(examples_.size(), 128, threads, [&](size_t begin, size_t end) {
      Features features;
      Matcher matcher;
      for (size_t index = begin; index < end; ++index)
        add_rivals(examples_[index], features, matcher);
      monitor.poll();
    });
  }

  std::vector<Weight> run(Monitor &monitor) && {
    constexpr uint64_t kEpochs = 16;
    // Each epoch ends a little elsewhere, so the later ones are averaged.
    constexpr uint64_t kAveraged = 10;
    std::vector<float> means(weights_.size());
    Random random(0);
    monitor.begin("ranking", kEpochs);
    for (uint64_t epoch = 0; epoch < kEpochs; ++epoch) {
      for (size_t left = examples_.size(); left > 0; --left) {
        std::swap(examples_[left - 1], examples_[random.below(left)]);
        update(examples_[left - 1], static_cast<uint32_t>(random.next()) | 1U);
      }
      for (size_t place = 0; epoch + kAveraged >= kEpochs && place < means.size(); ++place)
        means[place] += weights_[place].value / kAveraged;
      monitor.advance(1);
    }
    for (size_t place = 0; place < means.size(); ++place) weights_[place].value = means[place];
    std::erase_if(weights_, [](const Weight &weight) { return std::abs(weight.value) < 0.02F; });
    return std::move(weights_);
  }

 private:
  static std::vector<WordView> values_of(const Member &member) {
    return {member.values.begin(), member.values.end()};
  }

  // The largest classes come first, so a cap loses only unlikely rivals.
  void add_rivals(RankingExample &example, Features &features, Matcher &matcher) const {
    const size_t most = std::clamp<size_t>(1'000'000 / examples_.size(), 16, kMaxCandidates);
    std::vector<bool> has_term(sums_.size());
    const auto add = [&](uint32_t subject, uint32_t feature) {
      if (const uint32_t place = places_.find(subject, feature); place != PairMap::kAbsent)
        example.weights.push_back(place);
    };
    const auto add_term = [&](uint32_t subject, const auto &list) {
      if (has_term[subject]) return;
      has_term[subject] = true;
      list();
      example.terms.push_back({subject, static_cast<uint32_t>(example.weights.size())});
    };
    const auto add_candidate = [&](uint32_t number, std::span<const WordView> values) {
      example.candidates.push_back(
          {number, first_values_ + static_cast<uint32_t>(example.candidates.size())});
      add_term(example.candidates.back().values,
               [&] { Features::for_values(number, values, add); });
      add_term(number, [&] { features.for_class(number, add); });
      for (const uint32_t trait : classes_.list[number].traits)
        add_term(first_trait_ + trait, [&] { features.for_trait(classes_, trait, add); });
    };
    features.read(example.lemma);
    add_candidate(example.right_class, values_of(*example.member));
    for (uint32_t number = 0; number < first_trait_ && example.candidates.size() < most; ++number) {
      bool fits = matcher.start(classes_.list[number].lemma, example.lemma);
      for (size_t way = 0; fits && way < Features::kMaxFits; fits = matcher.next(), ++way) {
        if (number != example.right_class ||
            !std::ranges::equal(matcher.values(), example.member->values))
          add_candidate(number, matcher.values());
      }
    }
    example.weights.shrink_to_fit();
    example.terms.shrink_to_fit();
  }

  template <typename Visit>
  void for_each_subject(RankingExample::Candidate candidate, const Visit &visit) const {
    visit(candidate.inflection_class);
    visit(candidate.values);
    for (const uint32_t trait : classes_.list[candidate.inflection_class].traits)
      visit(first_trait_ + trait);
  }

  // From sums_, the slope of the log likelihood for each subject.
  void find_slopes(const RankingExample &example) {
    scores_.clear();
    for (const RankingExample::Candidate candidate : example.candidates) {
      float &score = scores_.emplace_back(
          std::log(static_cast<float>(classes_.list[candidate.inflection_class].size)));
      for_each_subject(candidate, [&](uint32_t subject) { score += sums_[subject]; });
    }
    const float best = std::ranges::max(scores_);
    float total = 0;
    for (float &score : scores_) total += score = std::exp(score - best);
    for (size_t index = 0; index < scores_.size(); ++index) {
      const float slope = (index == 0 ? 1.0F : 0.0F) - scores_[index] / total;
      for_each_subject(example.candidates[index],
                       [&](uint32_t subject) { slopes_[subject] += slope; });
    }
  }

  // Each update hides a random share of the features, so that none comes to be relied on alone.
  void update(const RankingExample &example, uint32_t salt) {
    constexpr float kKept = 0.7F;
    constexpr float kRate = 0.15F;
    const auto is_shown = [&](uint32_t place) {
      return weights_[place].feature * salt < static_cast<uint32_t>(kKept * 0x1p32F);
    };
    uint32_t next = 0;
    for (const auto [subject, end] : example.terms) {
      float sum = 0;
      for (; next < end; ++next)
        sum += weights_[example.weights[next]].value *
               static_cast<float>(is_shown(example.weights[next]));
      sums_[subject] = sum / kKept;
    }
    find_slopes(example);
    next = 0;
    for (const auto [subject, end] : example.terms) {
      const float slope = std::exchange(slopes_[subject], 0.0F);
      for (; next < end && std::abs(slope) >= 1e-3F; ++next) {
        const uint32_t place = example.weights[next];
        if (!is_shown(place)) continue;
        squares_[place] += slope * slope;
        weights_[place].value += kRate * slope / std::sqrt(squares_[place]);
      }
      next = end;
    }
  }

  InflectionClasses classes_;
  uint32_t first_trait_;
  uint32_t first_values_;
  std::vector<float> sums_;  // by subject
  std::vector<float> slopes_;
  std::vector<RankingExample> examples_;
  PairMap places_;
  std::vector<Weight> weights_;
  std::vector<float> squares_;
  std::vector<float> scores_;
};

// Keeps their order.
void keep_largest(size_t most, std::vector<Weight> &weights) {
  if (weights.size() <= most) return;
  std::vector<float> sizes(weights.size());
  std::ranges::transform(weights, sizes.begin(),
                         [](const Weight &weight) { return std::abs(weight.value); });
  std::ranges::nth_element(sizes, sizes.begin() + static_cast<ptrdiff_t>(most), std::greater());
  std::erase_if(weights,
                [&](const Weight &weight) { return std::abs(weight.value) <= sizes[most]; });
}

}  // namespace

std::vector<Weight> learn_ranker(const ParadigmSet &set, const CellCatalog &cells, size_t threads,
                                 Monitor &monitor) {
  RankerFit fit(set);
  fit.add_rivals(threads, monitor);
  std::vector<Weight> weights = std::move(fit).run(monitor);
  // Scattered forms make thousands of classes, and then the transducer does most of the inflecting,
  // so few weights are kept for them. The allowance for whole tables is meant to keep all of theirs
  // where a model has both kinds.
  constexpr size_t kWeightsPerScatteredTable = 8;
  constexpr size_t kWeightsPerWholeTable = 1000;
  constexpr size_t kFewWeights = 50'000;
  size_t most = kFewWeights;
  for (const Paradigm &paradigm : set.paradigms) {
    if (cells.is_scattered(cells.part_of(paradigm))) {
      most += kWeightsPerScatteredTable * paradigm.members.size();
    } else {
      most += kWeightsPerWholeTable * paradigm.members.size();
    }
  }
  keep_largest(most, weights);
  return weights;
}

}  // namespace strlearn::paradigm
