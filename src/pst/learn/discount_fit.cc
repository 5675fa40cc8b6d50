#include "pst/learn/discount_fit.h"

#include <cmath>
#include <utility>

#include "base/parallel.h"
#include "pst/learn/left_out.h"

namespace strlearn::pst {
namespace {

// For each level, the discounts and the strength.
constexpr size_t kStrength = kDiscounts;
using Row = std::array<double, kDiscounts + 1>;
using Vector = std::array<Row, KneserNey::kLevels>;

// The search runs over logits of the discounts and the logarithm of the strength, so that every
// point is a proper model: a discount stays below its count.
constexpr Row kStart = {0.8, 0.3, 0, -0.5, 0};
constexpr Row kLowest = {-7, -7, -7, -7, -7};
constexpr Row kHighest = {5, 5, 5, 5, 12};

KneserNey model_at(const Vector &point) {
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

struct Likelihood {
  Vector gradient = {};
  double loss = 0;
  double weight = 0;
};

// The weighted log likelihood of one block of events, and its gradient by back-propagation.
class BlockLikelihood {
 public:
  BlockLikelihood(const KneserNey &model, double uniform) : uniform_(uniform) {
    for (size_t level = 0; level < levels_.size(); ++level) {
      const Discounts &discounts = model.levels[level];
      for (size_t kind = 0; kind < kDiscounts; ++kind) {
        levels_[level].amounts[kind] = static_cast<float>(discounts.amounts[kind]);
      }
      levels_[level].strength = static_cast<float>(discounts.strength);
    }
  }

  Likelihood of(const LeftOut &block, bool with_loss) && {
    Likelihood result;
    const LeftOut::Step *next = block.steps.data();
    for (const LeftOut::Event &event : block.events) {
      const std::span steps(std::exchange(next, next + event.steps), event.steps);
      const float probability = forward(steps);
      backward(steps, probability, event.weight);
      if (with_loss) result.loss -= event.weight * std::log(double{probability});
      result.weight += event.weight;
    }
    for (size_t level = 0; level < levels_.size(); ++level) {
      for (size_t kind = 0; kind < kDiscounts; ++kind)
        result.gradient[level][kind] = levels_[level].by_amounts[kind];
      result.gradient[level][kStrength] = levels_[level].by_strength;
    }
    return result;
  }

 private:
  struct Level {
    PerDiscount amounts;
    PerDiscount by_amounts;
    float strength;
    float by_strength;
  };
  struct Trace {
    float below;  // the probability that the step backs off to
    float inverse;
    float backoff;
  };

  static float sum(PerDiscount values) { return (values[0] + values[2]) + (values[1] + values[3]); }

  float forward(std::span<const LeftOut::Step> steps) {
    constexpr float kLeast = 1e-20F;  // keeps every quotient finite
    auto probability = static_cast<float>(uniform_);
    for (size_t index = 0; index < steps.size(); ++index) {
      const LeftOut::Step &step = steps[index];
      const Level &level = levels_[step.level];
      const float inverse = 1 / (step.total + level.strength);
      const float backoff = (level.strength + sum(level.amounts * step.total_mix)) * inverse;
      const float share = (step.count - sum(level.amounts * step.own_mix)) * inverse;
      traces_[index] = {probability, inverse, backoff};
      probability = std::max(share, kLeast) + backoff * probability;
    }
    return probability;
  }

  void backward(std::span<const LeftOut::Step> steps, float probability, float weight) {
    // Contexts far below a confident one have no say, which spares most of the steps.
    const float negligible = weight * 1e-4F;
    float influence = weight / probability;
    for (size_t index = steps.size(); index-- > 0 && influence > negligible;) {
      const LeftOut::Step &step = steps[index];
      const auto [below, inverse, backoff] = traces_[index];
      Level &level = levels_[step.level];
      level.by_amounts += influence * inverse * (step.total_mix * below - step.own_mix);
      level.by_strength += influence * inverse * (below - probability);
      influence *= backoff;
      probability = below;
    }
  }

  double uniform_;
  std::array<Level, KneserNey::kLevels> levels_{};
  std::array<Trace, LeftOut::kMaxSteps> traces_{};
};

// Blocks are summed in order, so the result is the same on any number of threads.
Likelihood likelihood(const KneserNey &model, std::span<const LeftOut> sample, double uniform,
                      bool with_loss, size_t threads) {
  std::vector<Likelihood> parts(sample.size());
  parallel_for(sample.size(), threads, [&](size_t block, size_t /*worker*/) {
    parts[block] = BlockLikelihood(model, uniform).of(sample[block], with_loss);
  });
  Likelihood sum;
  for (const Likelihood &part : parts) {
    sum.loss += part.loss;
    sum.weight += part.weight;
    for (size_t level = 0; level < sum.gradient.size(); ++level) {
      for (size_t kind = 0; kind <= kStrength; ++kind)
        sum.gradient[level][kind] += part.gradient[level][kind];
    }
  }
  return sum;
}

class Search {
 public:
  Search(size_t outcomes, size_t threads, Monitor &monitor)
      : uniform_(1 / static_cast<double>(outcomes)), threads_(threads), monitor_(monitor) {
    point_.fill(kStart);
  }

  KneserNey model(double reach) const {
    KneserNey model = model_at(point_);
    model.reach = reach;
    return model;
  }

  void climb(std::span<const LeftOut> sample, int iterations, double first_step) {
    previous_ = {};
    for (Row &row : steps_) row.fill(first_step);
    for (int iteration = 0; iteration < iterations; ++iteration) {
      monitor_.poll();
      const Vector slopes = gradient(sample);
      for (size_t level = 0; level < point_.size(); ++level) {
        for (size_t kind = 0; kind <= kStrength; ++kind) move(level, kind, slopes[level][kind]);
      }
    }
  }

  double nats_per_symbol(std::span<const LeftOut> sample) const {
    const Likelihood result = likelihood(model_at(point_), sample, uniform_, true, threads_);
    return result.weight == 0 ? 0 : result.loss / result.weight;
  }

 private:
  // Of the log posterior, with respect to the point.
  Vector gradient(std::span<const LeftOut> sample) const {
    constexpr double kPullToStart = 0.1;
    constexpr double kPullToNeighbour = 1;
    const KneserNey current = model_at(point_);
    Vector slopes = likelihood(current, sample, uniform_, false, threads_).gradient;
    for (size_t level = 0; level < point_.size(); ++level) {
      const Discounts &discounts = current.levels[level];
      for (size_t kind = 0; kind < kStrength; ++kind) {
        const double amount = discounts.amounts[kind];
        slopes[level][kind] *= amount * (1 - amount / static_cast<double>(kind + 1));
      }
      slopes[level][kStrength] *= discounts.strength;
      for (size_t kind = 0; kind <= kStrength; ++kind) {
        slopes[level][kind] -= kPullToStart * (point_[level][kind] - kStart[kind]);
        if (level < 2) continue;
        const double pull = kPullToNeighbour * (point_[level][kind] - point_[level - 2][kind]);
        slopes[level][kind] -= pull;
        slopes[level - 2][kind] += pull;
      }
    }
    return slopes;
  }

  // A step grows while the gradient keeps its sign, and shrinks when it flips.
  void move(size_t level, size_t kind, double slope) {
    double &step = steps_[level][kind];
    const double agreement = slope * previous_[level][kind];
    if (agreement > 0) step = std::min(step * 1.2, 1.0);
    if (agreement < 0) step *= 0.5;
    previous_[level][kind] = agreement < 0 ? 0 : slope;
    if (agreement < 0 || slope == 0) return;
    double &value = point_[level][kind];
    value = std::clamp(value + std::copysign(step, slope), kLowest[kind], kHighest[kind]);
  }

  double uniform_;
  size_t threads_;
  Monitor &monitor_;
  Vector point_{};
  Vector steps_{};
  Vector previous_{};
};

}  // namespace

DiscountFit fit_discounts(const CountTree &candidates, bool has_deterministic_chains,
                          size_t outcomes, size_t threads, Monitor &monitor) {
  constexpr double kReach = 3;
  constexpr double kPlainCounts = 1e15;
  LeftOutSampler sampler(candidates, has_deterministic_chains,
                         std::clamp<size_t>(candidates.edges.size() / 64, 4096, 16384));
  // At either extreme of reach, counts do not depend on the parameters and the fit is exact. Text
  // prefers Kneser and Ney's counts; a source of low order prefers plain ones.
  const auto fit_extreme = [&](double reach) {
    Search search(outcomes, threads, monitor);
    const std::span<const LeftOut> sample = sampler.evaluate(search.model(reach), threads);
    search.climb(sample, 18, 0.5);
    return std::pair(search, DiscountFit{search.model(reach), search.nats_per_symbol(sample)});
  };
  auto types = fit_extreme(0);
  auto plain = fit_extreme(kPlainCounts);
  const bool prefers_plain = plain.second.nats_per_symbol < types.second.nats_per_symbol;
  auto &[search, best] = prefers_plain ? plain : types;

  // In between, counts depend on strengths, so the two are found in turns. That need not converge,
  // so the best model on the way is kept.
  std::span<const LeftOut> sample = sampler.evaluate(search.model(kReach), threads);
  for (int round = 0; round < (prefers_plain ? 1 : 3); ++round) {
    search.climb(sample, 12, 0.25);
    sample = sampler.evaluate(search.model(kReach), threads);
    const double loss = search.nats_per_symbol(sample);
    if (loss < best.nats_per_symbol) best = {search.model(kReach), loss};
  }
  return best;
}

}  // namespace strlearn::pst
