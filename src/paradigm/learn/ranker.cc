#include "paradigm/learn/ranker.h"

#include <algorithm>
#include <cmath>

#include "base/pair_map.h"
#include "base/parallel.h"
#include "base/random.h"
#include "paradigm/model/classes.h"

namespace strlearn::paradigm {
namespace {

// One lemma's candidates, the right one first, each as a list of weights.
struct Contest {
  uint32_t winner;
  Word lemma;
  const Member *member;
  std::vector<uint32_t> features;
  struct Candidate {
    size_t end;
    float prior;
  };
  std::vector<Candidate> candidates;
};

class RankerFit {
 public:
  explicit RankerFit(const ParadigmSet &set) : classes_(classes_of(set)) {
    Features features;
    for (uint32_t number = 0; number < classes_.size(); ++number) {
      const Paradigm &paradigm = set.paradigms[classes_[number].paradigm];
      for (const Member &member : paradigm.members) {
        if (paradigm.cells[member.lemma_cell].pattern != classes_[number].lemma) continue;
        add_winner(contests_.emplace_back(
                       Contest{number, paradigm.form(member, member.lemma_cell), &member, {}, {}}),
                   features);
      }
    }
    squares_.resize(weights_.size(), 0.1F);
  }

  void add_rivals(size_t threads, Monitor &monitor) {
    parallel_ranges(contests_.size(), 128, threads, [&](size_t begin, size_t end) {
      Features features;
      Matcher matcher;
      for (size_t index = begin; index < end; ++index)
        add_rivals(contests_[index], features, matcher);
      monitor.poll();
    });
  }

  std::vector<Weight> run(Monitor &monitor) && {
    constexpr uint64_t kEpochs = 8;
    Random random(0);
    monitor.begin("ranking", kEpochs);
    for (uint64_t epoch = 0; epoch < kEpochs; ++epoch) {
      for (size_t left = contests_.size(); left > 0; --left) {
        std::swap(contests_[left - 1], contests_[random.below(left)]);
        update(contests_[left - 1], static_cast<uint32_t>(random.next()) | 1U);
      }
      monitor.advance(1);
    }
    std::erase_if(weights_, [](const Weight &weight) { return std::abs(weight.value) < 0.02F; });
    return std::move(weights_);
  }

 private:
  // Only what some right answer has gets a weight.
  void add_winner(Contest &contest, Features &features) {
    const auto add = [&](uint32_t subject, uint32_t feature) {
      if (places_.find(subject, feature) == PairMap::kAbsent) {
        places_.set(subject, feature, static_cast<uint32_t>(weights_.size()));
        weights_.push_back({subject, feature, 0});
      }
      contest.features.push_back(places_.find(subject, feature));
    };
    features.read(contest.lemma);
    features.for_class(contest.winner, classes_[contest.winner], add);
    Features::for_values(
        contest.winner,
        std::vector<WordView>(contest.member->values.begin(), contest.member->values.end()), add);
    close(contest, contest.winner);
  }

  void close(Contest &contest, uint32_t number) const {
    contest.candidates.push_back(
        {contest.features.size(), std::log(static_cast<float>(classes_[number].size))});
  }

  // The largest classes come first, so a cap loses only unlikely rivals.
  void add_rivals(Contest &contest, Features &features, Matcher &matcher) const {
    const size_t most = std::clamp<size_t>(4'000'000 / contests_.size(), 16, 256);
    const auto add = [&](uint32_t subject, uint32_t feature) {
      if (const uint32_t place = places_.find(subject, feature); place != PairMap::kAbsent)
        contest.features.push_back(place);
    };
    features.read(contest.lemma);
    for (uint32_t number = 0; number < classes_.size() && contest.candidates.size() < most;
         ++number) {
      bool fits = matcher.start(classes_[number].lemma, contest.lemma);
      for (size_t way = 0; fits && way < Features::kMaxFits; fits = matcher.next(), ++way) {
        if (number == contest.winner &&
            std::ranges::equal(matcher.values(), contest.member->values))
          continue;
        features.for_class(number, classes_[number], add);
        Features::for_values(number, matcher.values(), add);
        close(contest, number);
      }
    }
    contest.features.shrink_to_fit();
  }

  // Each update hides a random share of the features, so that none comes to be relied on alone.
  void update(const Contest &contest, uint32_t salt) {
    constexpr float kKept = 0.7F;
    const auto is_shown = [&](uint32_t place) {
      return weights_[place].feature * salt < static_cast<uint32_t>(kKept * 0x1p32);
    };
    constexpr float kRate = 0.15F;
    const auto features_of = [&](size_t index) {
      const size_t begin = index == 0 ? 0 : contest.candidates[index - 1].end;
      return std::span(contest.features).subspan(begin, contest.candidates[index].end - begin);
    };
    scores_.clear();
    for (size_t index = 0; index < contest.candidates.size(); ++index) {
      float &score = scores_.emplace_back(contest.candidates[index].prior);
      for (const uint32_t feature : features_of(index))
        score += is_shown(feature) ? weights_[feature].value / kKept : 0;
    }
    const float best = std::ranges::max(scores_);
    float total = 0;
    for (float &score : scores_) total += score = std::exp(score - best);
    for (size_t index = 0; index < scores_.size(); ++index) {
      const float slope = (index == 0 ? 1.0F : 0.0F) - scores_[index] / total;
      if (std::abs(slope) < 1e-3F) continue;
      for (const uint32_t feature : features_of(index)) {
        if (!is_shown(feature)) continue;
        squares_[feature] += slope * slope;
        weights_[feature].value += kRate * slope / std::sqrt(squares_[feature]);
      }
    }
  }

  std::vector<InflectionClass> classes_;
  std::vector<Contest> contests_;
  PairMap places_;
  std::vector<Weight> weights_;
  std::vector<float> squares_;
  std::vector<float> scores_;
};

}  // namespace

std::vector<Weight> learn_ranker(const ParadigmSet &set, size_t threads, Monitor &monitor) {
  RankerFit fit(set);
  fit.add_rivals(threads, monitor);
  return std::move(fit).run(monitor);
}

}  // namespace strlearn::paradigm
