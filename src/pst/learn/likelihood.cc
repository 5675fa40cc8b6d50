// An event's probability is built up along its contexts, shortest first. Each step is
//
//   p' = (count - discount + (strength + all discounts) p) / (total + strength)
//
// so the chain rule runs the same steps backwards. With n = total + strength, p' changes by
// (p - p') / n for a unit of strength, by (total_mix p - own_mix) / n for a unit of each discount,
// and by the step's back-off weight for a unit of p.

#include "pst/learn/likelihood.h"

#include <cmath>
#include <utility>

#include "base/parallel.h"

namespace strlearn::pst {
namespace {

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

  Likelihood of(const LeftOut &block, Wanted wanted) && {
    Likelihood result;
    const LeftOut::Step *next = block.steps.data();
    for (const LeftOut::Event &event : block.events) {
      const std::span steps(std::exchange(next, next + event.steps), event.steps);
      const float probability = forward(steps);
      backward(steps, probability, event.weight);
      if (wanted == Wanted::kLossToo) result.loss -= event.weight * std::log(double{probability});
      result.weight += event.weight;
    }
    for (size_t level = 0; level < levels_.size(); ++level) {
      for (size_t kind = 0; kind < kDiscounts; ++kind)
        result.gradient[level][kind] = levels_[level].amounts_gradient[kind];
      result.gradient[level][kStrength] = levels_[level].strength_gradient;
    }
    return result;
  }

 private:
  struct Level {
    PerDiscount amounts;
    PerDiscount amounts_gradient;
    float strength;
    float strength_gradient;
  };
  // What forward() leaves for backward().
  struct Trace {
    float below;    // the probability that the step backs off to
    float inverse;  // of the denominator
    float backoff;
  };

  static float sum(PerDiscount values) { return (values[0] + values[2]) + (values[1] + values[3]); }

  // The event's probability, from the root down.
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

  // From the deepest context up. `influence` is the derivative of the weighted log likelihood by
  // the probability that a step gives.
  void backward(std::span<const LeftOut::Step> steps, float probability, float weight) {
    // Contexts far below a confident one have no say, which spares most of the steps.
    const float negligible = weight * 1e-4F;
    float influence = weight / probability;
    for (size_t index = steps.size(); index-- > 0 && influence > negligible;) {
      const LeftOut::Step &step = steps[index];
      const auto [below, inverse, backoff] = traces_[index];
      Level &level = levels_[step.level];
      level.amounts_gradient += influence * inverse * (step.total_mix * below - step.own_mix);
      level.strength_gradient += influence * inverse * (below - probability);
      influence *= backoff;
      probability = below;
    }
  }

  double uniform_;
  std::array<Level, KneserNey::kLevels> levels_{};
  std::array<Trace, LeftOut::kMaxSteps> traces_{};
};

}  // namespace

Likelihood likelihood(const KneserNey &model, std::span<const LeftOut> sample, double uniform,
                      Wanted wanted, size_t threads) {
  std::vector<Likelihood> parts(sample.size());
  parallel_for(sample.size(), threads, [&](size_t block, size_t /*worker*/) {
    parts[block] = BlockLikelihood(model, uniform).of(sample[block], wanted);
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

}  // namespace strlearn::pst
