#include "transducer/optimizer.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/random.h"

namespace strlearn::transducer {
namespace {

constexpr float kFirstSquares = 1;      // damps a weight's first changes
constexpr double kAveragedShare = 0.7;  // of training, at its end

// Most steps are plain copies, and most actions are absurd. Neither is worth an update.
constexpr float kCertain = 0.998F;
constexpr float kNegligibleSlope = 1e-3F;

// Chosen on held-out parts of the training files for inflection and pronunciation. A small corpus
// gains from larger steps, more dropout and more passes, each by a few tenths of a point.
struct Schedule {
  float learning_rate;
  float dropout;
  size_t epochs;
};

Schedule schedule_for(const Objective &objective) {
  constexpr size_t kSmall = 3'000'000;   // terms: about 6,000 words
  constexpr size_t kLarge = 35'000'000;  // about 70,000
  if (objective.terms() < kSmall) return {0.5F, 0.2F, 12};
  return objective.terms() < kLarge ? Schedule{0.35F, 0.2F, 8} : Schedule{0.35F, 0.1F, 8};
}

// A change stays in every later value, so the mean of the values takes it in by the share of them
// that is still to come. That needs no pass over all the weights.
void update(Objective &objective, float learning_rate, float share_to_come) {
  objective.for_each_slope([&](Objective::Parameter &parameter, float slope) {
    if (std::abs(slope) < kNegligibleSlope) return;
    parameter.squares += slope * slope;
    const float change = learning_rate * slope / std::sqrt(kFirstSquares + parameter.squares);
    parameter.value += change;
    parameter.average += change * share_to_come;
  });
}

void ascend(Objective &objective, Monitor &monitor) {
  std::vector<uint32_t> order(objective.steps());
  std::iota(order.begin(), order.end(), 0);
  Random random(0);
  const Schedule schedule = schedule_for(objective);
  const uint64_t total = schedule.epochs * order.size();
  uint64_t reported = 0;
  for (uint64_t done = 0; done < total; ++done) {
    const auto index = static_cast<size_t>(done % order.size());
    for (size_t left = order.size(); index == 0 && left > 1; --left)
      std::swap(order[left - 1], order[random.below(left)]);
    objective.prefetch(std::span(order).subspan(index + 1));
    const double to_come = static_cast<double>(total - done) / static_cast<double>(total);
    if (objective.evaluate(order[index], schedule.dropout, static_cast<uint32_t>(random.next())) <
        kCertain)
      update(objective, schedule.learning_rate,
             static_cast<float>(std::min(1.0, to_come / kAveragedShare)));
    if (done % 16384 != 0) continue;
    const uint64_t progress = kFitProgress * done / total;
    monitor.advance(progress - std::exchange(reported, progress));
  }
  monitor.advance(kFitProgress - reported);
}

// Its size, and a little how often it had something to decide.
float importance(const Objective::Parameter &parameter) {
  const float size = std::abs(parameter.average);
  return size < kWeightUnit / 2 ? 0 : size * std::sqrt(std::sqrt(parameter.squares));
}

// What a weight's importance must exceed.
float pruning_threshold(std::span<const Objective::Parameter> parameters, size_t most_weights) {
  if (parameters.size() <= most_weights) return 0;
  std::vector<float> all(parameters.size());
  std::ranges::transform(parameters, all.begin(), importance);
  std::ranges::nth_element(all, all.begin() + static_cast<ptrdiff_t>(most_weights), std::greater());
  return all[most_weights];
}

}  // namespace

std::vector<Weight> fit_weights(Objective &objective, size_t most_weights, Monitor &monitor) {
  ascend(objective, monitor);
  const float threshold = pruning_threshold(objective.parameters(), most_weights);
  std::vector<Weight> weights;
  auto feature = objective.features().begin();
  for (const Objective::Parameter &parameter : objective.parameters()) {
    if (importance(parameter) > threshold)
      weights.push_back({*feature, parameter.action, parameter.average});
    if (parameter.is_last) ++feature;
  }
  return weights;
}

}  // namespace strlearn::transducer
