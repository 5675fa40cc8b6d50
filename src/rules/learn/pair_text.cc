#include "rules/learn/pair_text.h"

#include <algorithm>

#include "base/pair_map.h"

namespace strlearn::rules {

PairText::PairText(const Examples &examples, const RuleSet &set, bool boundaries, bool mirrored)
    : mirrored_(mirrored), letters_(kFirstLetter, {kNoId, kNoId}), class_of_(set.class_of_each()) {
  PairMap numbers;
  std::vector<Symbol> string;
  for (const Examples::Pair &pair : examples.pairs) {
    string.assign(boundaries ? 1 : 0, kBoundary);
    for (size_t index = 0; index < pair.target.size(); ++index) {
      const Letter letter = {examples.sources[pair.source][index], pair.target[index]};
      if (numbers.find(letter.source, letter.target) == PairMap::kAbsent) {
        numbers.set(letter.source, letter.target, width());
        letters_.push_back(letter);
      }
      string.push_back(numbers.find(letter.source, letter.target));
    }
    if (boundaries) string.push_back(kBoundary);
    if (mirrored) std::ranges::reverse(string);
    string.push_back(kGap);
    for (int32_t copy = 0; copy < pair.weight; ++copy)
      symbols_.insert(symbols_.end(), string.begin(), string.end());
  }

  to_unchanged_ = to_class_ = {kGap, kBoundary, kGap};
  PairMap classes;
  for (const auto [source, target] : std::span(letters_).subspan(kFirstLetter)) {
    const Symbol unchanged = numbers.find(source, source);
    to_unchanged_.push_back(unchanged != PairMap::kAbsent ? unchanged : kGap);
    const Id alone = class_of_[source] == kNoId ? source : kNoId;
    if (classes.find(class_of_[source], alone) == PairMap::kAbsent)
      classes.set(class_of_[source], alone, class_width_++);
    to_class_.push_back(classes.find(class_of_[source], alone));
  }
}

Array<uint32_t> PairText::shortest_changes() const {
  Array<uint32_t> lengths(symbols_.size());
  uint32_t length = 0;
  for (size_t position = symbols_.size(); position-- > 0;) {
    const Letter letter = letters_[symbols_[position]];
    length = symbols_[position] == kGap       ? INT32_MAX
             : letter.source != letter.target ? 1
                                              : length + 1;
    lengths[position] = length;
  }
  return lengths;
}

Rule PairText::rule(std::span<const Symbol> factor, size_t span, Evidence evidence) const {
  Rule rule = {.evidence = evidence};
  int32_t offset = factor[0] == kBoundary ? -1 : 0;
  for (size_t index = 0; index < factor.size(); ++index, ++offset) {
    const auto [source, target] = letters_[factor[index]];
    if (factor[index] == kBoundary) {
      rule.tests.push_back({offset, Attribute::kEdge, 0});
    } else if (index < span) {
      rule.from.push_back(source);
      rule.to.push_back(target);
    } else {
      rule.tests.push_back(class_of_[source] == kNoId
                               ? Test{offset, Attribute::kCurrent, source}
                               : Test{offset, Attribute::kClass, class_of_[source]});
    }
  }
  if (mirrored_) {
    std::ranges::reverse(rule.from);
    std::ranges::reverse(rule.to);
    std::ranges::reverse(rule.tests);
    for (Test &test : rule.tests)
      test.offset = static_cast<int32_t>(rule.from.size()) - 1 - test.offset;
  }
  return rule;
}

}  // namespace strlearn::rules
