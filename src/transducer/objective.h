// The likelihood of a training step, and its gradient.
//
// An action's score is the sum of its weights over the step's features, and its probability is the
// softmax of the scores. So the slope of the log likelihood for a weight is 1 if the weight's
// action is the right one, less that action's probability.
//
// Only a feature and an action that occur together in some step get a weight. Most features occur
// once or twice, so that is little more than one weight a feature.
#pragma once

#include "transducer/steps.h"

namespace strlearn::transducer {

class Objective {
 public:
  // A weight, with what the optimiser keeps for it, so that one cache miss fetches both.
  struct Parameter {
    float value;
    float squares;  // the sum of its squared slopes
    float average;  // of its values over the later part of training
    uint16_t action;
    bool is_last;  // of its feature's, which lie together
  };

  // Every weight starts at 0.
  Objective(const Actions &actions, Steps steps);

  size_t steps() const { return steps_.list.size(); }
  size_t terms() const { return steps_.terms.size(); }
  // In the order of features().
  std::span<Parameter> parameters() { return parameters_; }
  std::span<const Feature> features() const { return steps_.features; }

  // Starts to fetch the memory of the next few steps, each of which is three reads deep.
  void prefetch(std::span<const uint32_t> next_steps) const;

  // Returns the probability of a step's edit. Dropout (Srivastava and others 2014) hides a share of
  // the features, which `salt` picks, and scales up the others.
  float evaluate(size_t step, float hidden_share = 0, uint32_t salt = 0);

  // For the step last evaluated: calls visit(parameter, slope) for each that was not hidden.
  template <typename Visit>
  void for_each_slope(const Visit &visit) {
    for (const uint32_t first : shown_) {
      for (Parameter *each = &parameters_[first];; ++each) {
        visit(*each, by_action_[each->action]);
        if (each->is_last) break;
      }
    }
    for (const auto &[parameter, action] : shown_proposals_)
      visit(parameters_[parameter], by_action_[action]);
  }

 private:
  void choose_shown(const Steps::Step &step, float hidden_share, uint32_t salt);

  const Actions &actions_;
  Steps steps_;  // in which a feature has become the place of its first parameter
  Array<Parameter> parameters_;
  std::vector<uint32_t> shown_;
  std::vector<std::pair<uint32_t, Action>> shown_proposals_;
  std::vector<float> by_action_;  // scores, then probabilities, then slopes
};

}  // namespace strlearn::transducer
