// The training scripts, taken apart into steps: each is one edit, with the features that held
// before it. They are numbered once, here, so that training only follows indexes.
#pragma once

#include "base/array.h"
#include "transducer/features.h"

namespace strlearn::transducer {

struct Steps {
  struct Step {
    uint32_t first_term;
    uint16_t features;
    uint16_t action;  // the right one
    uint8_t proposals;
    Actions::Place place;
  };

  // Calls visit(term, action) for each feature of each step, with the action that it needs a weight
  // for. The features of a proposal have one weight each, which is filed under action 0.
  template <typename Visit>
  void for_each_feature(const Visit &visit) {
    for (const Step &step : list) {
      uint32_t *term = terms.data() + step.first_term;
      for (size_t left = step.features; left > 0; --left) visit(*term++, step.action);
      for (size_t proposal = 0; proposal < step.proposals; ++proposal) {
        ++term;
        for (size_t left = FeatureReader::kProposalFeatures; left > 0; --left) visit(*term++, 0);
      }
    }
  }

  Array<Step> list;
  // For each step its features, and then for each proposal the action and its features. A feature
  // is its place in `features`.
  Array<uint32_t> terms;
  Array<Feature> features;  // each once
};

class StepCollector {
 public:
  // It drops each feature that fewer than `least_sources` sources have. For that, equal sources
  // must come one after another.
  StepCollector(const Actions &actions, const Vowels &vowels, size_t least_sources)
      : actions_(actions), reader_(actions, vowels), least_sources_(least_sources) {}

  // The script must be one that the actions can make.
  void add(const Input &input, ScriptView script);
  Steps finish() &&;

 private:
  static constexpr uint32_t kFree = UINT32_MAX;

  // Open addressing by the high half of a feature. The low half tells it from others.
  struct Slot {
    uint32_t low_half;
    uint32_t number;
  };

  struct Support {
    uint32_t last_source;
    uint32_t sources;
  };

  size_t home(Feature feature) const { return (feature >> 32U) & (slots_.size() - 1); }
  Slot &slot_of(Feature feature);
  void add_terms(std::span<const Feature> features);

  const Actions &actions_;
  FeatureReader reader_;
  size_t least_sources_;
  Steps steps_;
  Array<Slot> slots_;
  Array<Support> supports_;  // of each feature, if least_sources_ needs them
  Word source_;
  uint32_t sources_ = 0;
  std::vector<Feature> features_;
  std::vector<FeatureReader::Proposal> proposals_;
};

}  // namespace strlearn::transducer
