#include "pst/learn/discount_fit.h"

#include <cmath>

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

// Returns the event's probability, and adds the gradient of its weighted logarithm.
double add_gradient(const KneserNey &model, std::span<const LeftOut::Step> steps, double weight,
                    double uniform, Vector &gradient) {
  struct Forward {
    double below;  // the probability that the step backs off to
    double inverse;
    double backoff;
  };
  std::array<Forward, LeftOut::kMaxSteps> forward;  // NOLINT(*-member-init): filled as far as read
  double probability = uniform;
  for (size_t index = steps.size(); index-- > 0;) {
    const LeftOut::Step &step = steps[index];
    const Discounts &discounts = model.levels[step.level];
    const double inverse = 1 / (step.total + discounts.strength);
    const double backoff = (discounts.strength + discounts.of(step.total_mix)) * inverse;
    forward[index] = {probability, inverse, backoff};
    probability = (step.count - discounts.of(step.own_mix)) * inverse + backoff * probability;
  }
  probability = std::max(probability, 1e-300);
  double influence = weight / probability;
  double above = probability;
  for (size_t index = 0; index < steps.size(); ++index) {
    const LeftOut::Step &step = steps[index];
    const auto [below, inverse, backoff] = forward[index];
    const double scale = influence * inverse;
    Row &row = gradient[step.level];
    for (size_t kind = 0; kind < kStrength; ++kind) {
      row[kind] += scale * (step.total_mix[kind] * below - step.own_mix[kind]);
    }
    row[kStrength] += scale * (below - above);
    influence *= backoff;
    above = below;
  }
  return probability;
}

struct Likelihood {
  Vector gradient = {};
  double loss = 0;
  double weight = 0;
};

// Blocks are summed in order, so the result is the same on any number of threads.
template <bool WithLoss>
Likelihood likelihood(const KneserNey &model, std::span<const LeftOut> sample, double uniform, size_t threads) {
  std::vector<Likelihood> parts(sample.size());
  parallel_for(sample.size(), threads, [&](size_t block, size_t /*worker*/) {
    Likelihood part;
    const LeftOut::Step *steps = sample[block].steps.data();
    for (const LeftOut::Event &event : sample[block].events) {
      const double probability = add_gradient(model, {steps, event.steps}, event.weight, uniform, part.gradient);
      if (WithLoss) part.loss -= event.weight * std::log(probability);
      part.weight += event.weight;
      steps += event.steps;
    }
    parts[block] = part;
  });
  Likelihood sum;
  for (const Likelihood &part : parts) {
    sum.loss += part.loss;
    sum.weight += part.weight;
    for (size_t level = 0; level < sum.gradient.size(); ++level) {
      for (size_t kind = 0; kind <= kStrength; ++kind) sum.gradient[level][kind] += part.gradient[level][kind];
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
    const Likelihood result = likelihood<true>(model_at(point_), sample, uniform_, threads_);
    return result.weight == 0 ? 0 : result.loss / result.weight;
  }

 private:
  // Of the log posterior, with respect to the point.
  Vector gradient(std::span<const LeftOut> sample) const {
    constexpr double kPullToStart = 0.1;
    constexpr double kPullToNeighbour = 1;
    const KneserNey current = model_at(point_);
    Vector slopes = likelihood<false>(current, sample, uniform_, threads_).gradient;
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
  constexpr int kRounds = 3;
  LeftOutSampler sampler(candidates, has_deterministic_chains,
                         std::clamp<size_t>(candidates.edges.size() / 64, 4096, 32768));
  Search search(outcomes, threads, monitor);
  std::span<const LeftOut> sample = sampler.evaluate(search.model(0), threads);
  search.climb(sample, 18, 0.5);
  DiscountFit best = {search.model(0), search.nats_per_symbol(sample)};

  // With reach, counts depend on strengths, so the two are found in turns. That helps small
  // alphabets a great deal but need not converge, so the best model on the way is kept.
  sample = sampler.evaluate(search.model(kReach), threads);
  for (int round = 0; round < kRounds; ++round) {
    search.climb(sample, 12, 0.25);
    sample = sampler.evaluate(search.model(kReach), threads);
    const double loss = search.nats_per_symbol(sample);
    if (loss < best.nats_per_symbol) best = {search.model(kReach), loss};
  }
  return best;
}

}  // namespace strlearn::pst
