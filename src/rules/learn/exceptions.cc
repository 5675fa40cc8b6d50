#include "rules/learn/exceptions.h"

#include <algorithm>

namespace strlearn::rules {
namespace {

struct Exception {
  Rule rule;
  size_t position;
};

Exception make_exception(std::span<const Id> source, std::span<const Id> current,
                         std::span<const Id> target, size_t start) {
  const auto first =
      static_cast<size_t>(std::ranges::mismatch(current, target).in1 - current.begin());
  size_t end = source.size();
  while (current[end - 1] == target[end - 1]) --end;
  const auto offset_of = [&](size_t index) {
    return static_cast<int32_t>(index) - static_cast<int32_t>(first);
  };
  Rule rule = {{&current[first], current.data() + end},
               {&target[first], target.data() + end},
               {{offset_of(0) - 1, Attribute::kEdge, 0}}};
  for (size_t index = 0; index < source.size(); ++index)
    rule.tests.push_back({offset_of(index), Attribute::kInput, source[index]});
  rule.tests.push_back({offset_of(source.size()), Attribute::kEdge, 0});
  return {std::move(rule), start + first};
}

int64_t fall_in_errors(const Exception &exception, const Layers &layers) {
  int64_t fall = 0;
  for (size_t index = 0; index < exception.rule.to.size(); ++index) {
    const size_t position = exception.position + index;
    fall += layers.weight_of(position, exception.rule.to[index]) - layers.weights(position).correct;
  }
  return fall;
}

}  // namespace

void add_exceptions(const Examples &examples, uint64_t max_rules, Layers &layers, RuleSet &set) {
  std::vector<Exception> exceptions;
  size_t start = 1;
  for (size_t number = 0; number < examples.sources.size();
       start += examples.sources[number++].size() + 1) {
    const std::vector<Id> &source = examples.sources[number];
    if (source.size() > kLongestException) continue;
    const std::span current(layers.column(Attribute::kCurrent) + start, source.size());
    const std::span<const Examples::Pair> pairs = examples.pairs_of(number);
    const Examples::Pair &usual = *std::ranges::max_element(pairs, {}, &Examples::Pair::weight);
    // Two cuts of one string into chunks are the same output.
    const text::Unit unit = set.conventions.target_unit;
    const auto right =
        std::ranges::find(pairs, set.spell(current, unit),
                          [&](const Examples::Pair &pair) { return set.spell(pair.target, unit); });
    const int32_t right_now = right != pairs.end() ? right->weight : 0;
    if (right_now == usual.weight) continue;
    Exception exception = make_exception(source, current, usual.target, start);
    exception.rule.evidence = {static_cast<uint64_t>(usual.weight),
                               static_cast<uint64_t>(right_now)};
    // Under a learned alignment, rival targets are cut differently, so only whole strings count.
    if (examples.is_aligned || fall_in_errors(exception, layers) > 0)
      exceptions.push_back(std::move(exception));
  }
  std::ranges::stable_sort(exceptions, std::greater(),
                           [](const Exception &each) { return each.rule.evidence.score(); });
  for (auto &[rule, position] : exceptions) {
    if (set.rules.size() >= max_rules) break;
    for (size_t index = 0; index < rule.to.size(); ++index)
      layers.set_current(position + index, rule.to[index]);
    set.rules.push_back(std::move(rule));
  }
}

}  // namespace strlearn::rules
