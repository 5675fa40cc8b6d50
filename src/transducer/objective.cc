#include "transducer/objective.h"

#include <numeric>

namespace strlearn::transducer {

// A counting sort gathers the actions of each feature, and then their repeats are squeezed out.
Objective::Objective(const Actions &actions, Steps steps)
    : actions_(actions), steps_(std::move(steps)) {
  const auto features = static_cast<uint32_t>(steps_.features.size());
  Array<uint32_t> starts(features + 1, 0);
  steps_.for_each_feature([&](uint32_t feature, Action /*action*/) { ++starts[feature]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Array<uint16_t> gathered(starts.back());
  steps_.for_each_feature([&](uint32_t feature, Action action) {
    gathered[--starts[feature]] = static_cast<uint16_t>(action);
  });
  std::vector<uint32_t> latest_feature(actions.size(), features);
  uint32_t kept = 0;
  for (uint32_t feature = 0; feature < features; ++feature) {
    const uint32_t end = starts[feature + 1];
    for (uint32_t place = std::exchange(starts[feature], kept); place < end; ++place) {
      if (std::exchange(latest_feature[gathered[place]], feature) != feature)
        gathered[kept++] = gathered[place];
    }
  }
  starts.back() = kept;
  parameters_.resize(kept);
  for (uint32_t place = 0; place < kept; ++place)
    parameters_[place] = {0, 0, 0, gathered[place], false};
  for (uint32_t feature = 0; feature < features; ++feature)
    parameters_[starts[feature + 1] - 1].is_last = true;
  steps_.for_each_feature([&](uint32_t &feature, Action /*action*/) { feature = starts[feature]; });
}

void Objective::prefetch(std::span<const uint32_t> next_steps) const {
  constexpr size_t kTermsInLine = 16;
  if (next_steps.size() < 4) return;
  __builtin_prefetch(&steps_.list[next_steps[3]]);
  const Steps::Step &second = steps_.list[next_steps[1]];
  for (size_t term = 0; term < second.features; term += kTermsInLine)
    __builtin_prefetch(&steps_.terms[second.first_term + term]);
  const Steps::Step &first = steps_.list[next_steps[0]];
  for (const uint32_t term : std::span(steps_.terms).subspan(first.first_term, first.features))
    __builtin_prefetch(&parameters_[term]);
}

void Objective::choose_shown(const Steps::Step &step, float hidden_share, uint32_t salt) {
  const auto threshold = static_cast<uint32_t>(hidden_share * 0x1p32F);
  const auto is_shown = [&](uint32_t term) {
    return (term ^ salt) * 0x9E3779B1U * (salt | 1U) >= threshold;
  };
  const uint32_t *term = steps_.terms.data() + step.first_term;
  shown_.resize(step.features);
  size_t count = 0;
  for (size_t left = step.features; left > 0; --left, ++term) {
    shown_[count] = *term;
    count += is_shown(*term) ? 1U : 0U;
  }
  shown_.resize(count);
  shown_proposals_.clear();
  for (size_t proposal = 0; proposal < step.proposals; ++proposal) {
    const Action action = *term++;
    for (size_t left = FeatureReader::kProposalFeatures; left > 0; --left, ++term) {
      if (is_shown(*term)) shown_proposals_.emplace_back(*term, action);
    }
  }
}

float Objective::evaluate(size_t step, float hidden_share, uint32_t salt) {
  const Steps::Step &own = steps_.list[step];
  choose_shown(own, hidden_share, salt);
  by_action_.assign(actions_.size(), 0);
  for_each_slope([](const Parameter &parameter, float &score) { score += parameter.value; });
  const float scale = 1 / (1 - hidden_share);
  for (float &score : by_action_) score *= scale;
  actions_.normalize(own.place, by_action_);
  const float probability = by_action_[own.action];
  for (float &slope : by_action_) slope = -slope;
  by_action_[own.action] += 1;
  return probability;
}

}  // namespace strlearn::transducer
