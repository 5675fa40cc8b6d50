// pst/model/kneser_ney.h has the formula and its parameters: four discounts and a strength for each
// level, which is a class of contexts, and one repeat weight.
//
// The fit has three parts: left_out.h draws symbols of the training text and says what the counts
// would have been without each, likelihood.h gives the gradient of their probability, and this file
// climbs it.
//
// The climb is over free coordinates, five a level, so that every point is a proper model. The k-th
// discount is k / (1 + exp(-x)), which stays between 0 and k, and the strength is exp(x).

#include "pst/learn/discount_fit.h"

#include <cmath>
#include <utility>

#include "pst/learn/likelihood.h"

namespace strlearn::pst {
namespace {

// The coordinates of the discounts 0.69, 1.15, 1.5 and 1.5, about what the closed form of Chen and
// Goodman gives on text, and of a strength of 1. A level with no events stays near them.
constexpr PerLevelParameter kStart = {0.8, 0.3, 0, -0.5, 0};
// A discount stays 0.1% above nothing and 0.7% below its count, past which the gradient vanishes.
// The strength may reach 160,000, at which a context is ignored, as it should be in random text.
constexpr PerLevelParameter kLowest = {-7, -7, -7, -7, -7};
constexpr PerLevelParameter kHighest = {5, 5, 5, 5, 12};

// The prior is Gaussian, with these precisions: a coordinate is within about 3 of its start, and
// within about 1 of the same coordinate one depth up. A few dozen events outweigh both.
constexpr double kPullToStart = 0.1;
constexpr double kPullToNeighbour = 1;
// Levels alternate between branching and deterministic contexts.
constexpr size_t kLevelsPerDepth = 2;

KneserNey model_at(const PerParameter &point) {
  KneserNey model;
  for (size_t level = 0; level < point.size(); ++level) {
    for (size_t kind = 0; kind < kStrength; ++kind) {
      model.levels[level].amounts[kind] =
          static_cast<double>(kind + 1) / (1 + std::exp(-point[level][kind]));
    }
    model.levels[level].strength = std::exp(point[level][kStrength]);
  }
  return model;
}

// Resilient propagation uses only the sign of each derivative, with a step of its own for each
// coordinate. That suits levels whose numbers of events differ by orders of magnitude.
class ResilientAscent {
 public:
  ResilientAscent(size_t outcomes, size_t threads, Monitor &monitor)
      : uniform_(1 / static_cast<double>(outcomes)), threads_(threads), monitor_(monitor) {
    point_.fill(kStart);
  }

  KneserNey model(double repeat_weight) const {
    KneserNey model = model_at(point_);
    model.repeat_weight = repeat_weight;
    return model;
  }

  void climb(std::span<const LeftOut> sample, int iterations, double first_step) {
    previous_ = {};
    for (PerLevelParameter &level : steps_) level.fill(first_step);
    for (int iteration = 0; iteration < iterations; ++iteration) {
      monitor_.poll();
      PerParameter slopes = likelihood_gradient(sample);
      add_prior_gradient(slopes);
      for (size_t level = 0; level < point_.size(); ++level) {
        for (size_t kind = 0; kind <= kStrength; ++kind) move(level, kind, slopes[level][kind]);
      }
    }
  }

  double nats_per_symbol(std::span<const LeftOut> sample) const {
    return likelihood(model_at(point_), sample, uniform_, Wanted::kLossToo, threads_).mean_loss();
  }

 private:
  // By the coordinates: the gradient by the parameters, times each one's own derivative.
  PerParameter likelihood_gradient(std::span<const LeftOut> sample) const {
    const KneserNey current = model_at(point_);
    PerParameter slopes =
        likelihood(current, sample, uniform_, Wanted::kGradient, threads_).gradient;
    for (size_t level = 0; level < point_.size(); ++level) {
      const Discounts &discounts = current.levels[level];
      for (size_t kind = 0; kind < kStrength; ++kind) {
        const double amount = discounts.amounts[kind];
        slopes[level][kind] *= amount * (1 - amount / static_cast<double>(kind + 1));
      }
      slopes[level][kStrength] *= discounts.strength;
    }
    return slopes;
  }

  void add_prior_gradient(PerParameter &slopes) const {
    for (size_t level = 0; level < point_.size(); ++level) {
      for (size_t kind = 0; kind <= kStrength; ++kind) {
        slopes[level][kind] -= kPullToStart * (point_[level][kind] - kStart[kind]);
        if (level < kLevelsPerDepth) continue;
        const size_t above = level - kLevelsPerDepth;
        const double pull = kPullToNeighbour * (point_[level][kind] - point_[above][kind]);
        slopes[level][kind] -= pull;
        slopes[above][kind] += pull;
      }
    }
  }

  // A step grows while the slope keeps its sign. When that flips, the top has been passed: the step
  // shrinks and the coordinate rests for a turn. The factors are Riedmiller and Braun's.
  void move(size_t level, size_t kind, double slope) {
    constexpr double kLongestStep = 1;  // a factor of e in a strength
    double &step = steps_[level][kind];
    const double agreement = slope * previous_[level][kind];
    if (agreement > 0) step = std::min(step * 1.2, kLongestStep);
    if (agreement < 0) step *= 0.5;
    previous_[level][kind] = agreement < 0 ? 0 : slope;
    if (agreement < 0 || slope == 0) return;
    double &value = point_[level][kind];
    value = std::clamp(value + std::copysign(step, slope), kLowest[kind], kHighest[kind]);
  }

  double uniform_;
  size_t threads_;
  Monitor &monitor_;
  PerParameter point_{};
  PerParameter steps_{};
  PerParameter previous_{};  // slopes
};

// Some 50 events for each parameter in use, and more where they cost little beside the counting.
size_t count_events(const CountTree &candidates) {
  return std::clamp<size_t>(candidates.edges.size() / 64, 4096, 16384);
}

}  // namespace

DiscountFit assess_discounts(const KneserNey &model, const CountTree &candidates,
                             bool has_deterministic_chains, size_t outcomes, size_t threads) {
  LeftOutSampler sampler(candidates, has_deterministic_chains, count_events(candidates));
  return {model, likelihood(model, sampler.recount(model, threads),
                            1 / static_cast<double>(outcomes), Wanted::kLossToo, threads)
                     .mean_loss()};
}

// The repeat weight says how far a symbol's repeats after one context count for the shorter ones.
// It changes the counts themselves, so it is not climbed: three values are tried.
DiscountFit fit_discounts(const CountTree &candidates, bool has_deterministic_chains,
                          size_t outcomes, size_t threads, Monitor &monitor) {
  constexpr double kTypeCounts = 0;
  constexpr double kPlainCounts = 1e15;
  // Between them, and on text better than both. The loss changes little around this value.
  constexpr double kMixedCounts = 3;
  // From the start, 18 steps of up to 1 reach any bound and halve a few times. From a fitted point,
  // fewer and shorter ones do.
  constexpr int kFirstIterations = 18;
  constexpr double kFirstStep = 0.5;
  constexpr int kLaterIterations = 12;
  constexpr double kLaterStep = 0.25;
  LeftOutSampler sampler(candidates, has_deterministic_chains, count_events(candidates));

  // At either extreme, counts do not depend on the parameters and the fit is exact. Text prefers
  // Kneser and Ney's counts; a source of low order prefers plain ones.
  const auto fit_extreme = [&](double repeat_weight) {
    ResilientAscent ascent(outcomes, threads, monitor);
    const std::span<const LeftOut> sample = sampler.recount(ascent.model(repeat_weight), threads);
    ascent.climb(sample, kFirstIterations, kFirstStep);
    return std::pair(ascent,
                     DiscountFit{ascent.model(repeat_weight), ascent.nats_per_symbol(sample)});
  };
  auto types = fit_extreme(kTypeCounts);
  auto plain = fit_extreme(kPlainCounts);
  const bool prefers_plain = plain.second.nats_per_symbol < types.second.nats_per_symbol;
  auto &[ascent, best] = prefers_plain ? plain : types;

  // In between, counts depend on strengths, so the two are found in turns. That need not converge,
  // so the best model on the way is kept. Where plain counts lead, one turn shows whether they
  // hold.
  std::span<const LeftOut> sample = sampler.recount(ascent.model(kMixedCounts), threads);
  for (int round = 0; round < (prefers_plain ? 1 : 3); ++round) {
    ascent.climb(sample, kLaterIterations, kLaterStep);
    sample = sampler.recount(ascent.model(kMixedCounts), threads);
    const double loss = ascent.nats_per_symbol(sample);
    if (loss < best.nats_per_symbol) best = {ascent.model(kMixedCounts), loss};
  }
  return best;
}

}  // namespace strlearn::pst
