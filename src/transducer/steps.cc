#include "transducer/steps.h"

#include <bit>
#include <utility>

namespace strlearn::transducer {

StepCollector::Slot &StepCollector::slot_of(Feature feature) {
  size_t place = home(feature);
  while (slots_[place].number != kFree && slots_[place].low_half != static_cast<uint32_t>(feature))
    place = (place + 1) & (slots_.size() - 1);
  return slots_[place];
}

void StepCollector::add_terms(std::span<const Feature> features) {
  Array<Feature> &known = steps_.features;
  if (const size_t most = known.size() + features.size(); 4 * most > 3 * slots_.size()) {
    slots_ = Array<Slot>();
    slots_.assign(std::bit_ceil(2 * most), {0, kFree});
    for (uint32_t number = 0; number < known.size(); ++number)
      slot_of(known[number]) = {static_cast<uint32_t>(known[number]), number};
  }
  for (const Feature feature : features) __builtin_prefetch(&slots_[home(feature)]);
  for (const Feature feature : features) {
    Slot &slot = slot_of(feature);
    if (slot.number == kFree) {
      slot = {static_cast<uint32_t>(feature), static_cast<uint32_t>(known.size())};
      known.push_back(feature);
    }
    steps_.terms.push_back(slot.number);
    if (least_sources_ <= 1) continue;
    supports_.resize(known.size(), {0, 0});
    Support &support = supports_[slot.number];
    if (std::exchange(support.last_source, sources_) != sources_) ++support.sources;
  }
}

void StepCollector::add(const Input &input, ScriptView script) {
  if (sources_ == 0 || source_ != input.source) ++sources_;
  source_ = input.source;
  reader_.start(input);
  History history;
  for (const Edit edit : script) {
    const size_t first = steps_.terms.size();
    reader_.read_source(history, features_);
    add_terms(features_);
    reader_.read_history(history, features_);
    add_terms(features_);
    reader_.read_hints(history, proposals_);
    steps_.list.push_back({static_cast<uint32_t>(first),
                           static_cast<uint16_t>(steps_.terms.size() - first),
                           static_cast<uint16_t>(actions_.find(edit)),
                           static_cast<uint8_t>(proposals_.size()), reader_.place(history)});
    for (const auto &[action, features] : proposals_) {
      steps_.terms.push_back(action);
      add_terms(features);
    }
    history = reader_.after(history, edit);
  }
}

// The features of a proposal all stay, since they are a fixed number.
Steps StepCollector::finish() && {
  if (least_sources_ <= 1) return std::move(steps_);
  Array<Feature> kept;
  std::vector<uint32_t> renumbered(steps_.features.size(), kFree);
  uint32_t size = 0;
  const auto keep = [&](uint32_t feature) {
    if (renumbered[feature] == kFree) {
      renumbered[feature] = static_cast<uint32_t>(kept.size());
      kept.push_back(steps_.features[feature]);
    }
    steps_.terms[size++] = renumbered[feature];
  };
  for (Steps::Step &step : steps_.list) {
    const uint32_t *term = &steps_.terms[std::exchange(step.first_term, size)];
    for (size_t left = step.features; left > 0; --left, ++term) {
      if (supports_[*term].sources >= least_sources_) keep(*term);
    }
    step.features = static_cast<uint16_t>(size - step.first_term);
    for (size_t proposal = 0; proposal < step.proposals; ++proposal) {
      steps_.terms[size++] = *term++;
      for (size_t left = FeatureReader::kProposalFeatures; left > 0; --left) keep(*term++);
    }
  }
  steps_.terms.resize(size);
  steps_.features = std::move(kept);
  return std::move(steps_);
}

}  // namespace strlearn::transducer
