#include "rules/learn/outcomes.h"

namespace strlearn::rules {

uint32_t Outcomes::number_of(uint32_t first, uint32_t second) {
  if (numbers_.find(first, second) == PairMap::kAbsent) {
    numbers_.set(first, second, static_cast<uint32_t>(parts_.size()));
    parts_.emplace_back(first, second);
  }
  return numbers_.find(first, second);
}

// A string's number says nothing of its length, but within one pattern all have the same.
uint32_t Outcomes::string_from(size_t position, Id target, size_t following) {
  uint32_t outcome = target;
  for (size_t offset = 1; offset <= following; ++offset)
    outcome = number_of(outcome, layers_.targets(position + offset)[0].chunk);
  return outcome;
}

std::span<const uint32_t> Outcomes::frames_between(Id current, Id target) {
  uint32_t start = list_starts_.find(current, target);
  if (start == PairMap::kAbsent) {
    start = static_cast<uint32_t>(lists_.size());
    lists_.push_back(0);
    const std::string_view joint = set_.joint();
    const std::string_view hole = set_.frame(focus_.frame).hole_in(set_.texts[current], joint);
    const std::string_view wanted = set_.texts[target];
    if (wanted.empty()) lists_.push_back(kDeletion);
    for (size_t place = wanted.find(hole); place < wanted.size();
         place = wanted.find(hole, place + 1)) {
      const Frame frame = {
          wanted.substr(0, place - std::min(place, joint.size())),
          wanted.substr(std::min(wanted.size(), place + hole.size() + joint.size()))};
      // That fails where the hole was found inside a token.
      if (frame.hole_in(wanted, joint) != hole) continue;
      const uint32_t before = affixes_.add(frame.before);
      lists_.push_back(number_of(before, affixes_.add(frame.after)));
    }
    lists_[start] = static_cast<uint32_t>(lists_.size()) - start - 1;
    list_starts_.set(current, target, start);
  }
  return std::span(lists_).subspan(start + 1, lists_[start]);
}

Frame Outcomes::frame_of(uint32_t outcome) const {
  return {affixes_[parts_[outcome].first], affixes_[parts_[outcome].second]};
}

void Outcomes::add_to(Precedence &precedence, uint32_t outcome, size_t following) const {
  if (focus_.frame.exists()) {
    if (outcome != kDeletion) precedence.add_written(frame_of(outcome));
    return;
  }
  for (; following > 0; --following, outcome = parts_[outcome].first)
    precedence.add_to(set_, static_cast<int32_t>(following), parts_[outcome].second);
  precedence.add_to(set_, 0, outcome);
}

void Outcomes::write(uint32_t outcome, size_t following, Layers &layers, Rule &rule) const {
  rule.to = rule.from;
  if (focus_.frame.exists()) {
    if (outcome == kDeletion) return;
    rule.written = {layers.add_chunk(frame_of(outcome).before),
                    layers.add_chunk(frame_of(outcome).after)};
    return;
  }
  auto chunk = rule.to.rbegin();
  for (; following > 0; --following, outcome = parts_[outcome].first)
    *chunk++ = parts_[outcome].second;
  *chunk = outcome;
}

}  // namespace strlearn::rules
