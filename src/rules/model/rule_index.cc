#include "rules/model/rule_index.h"

#include <algorithm>
#include <deque>
#include <map>
#include <tuple>

namespace strlearn::rules {
namespace {

// Nearest first. A test that holds shows that its cell is inside the string, so the next one out
// is inside or the edge, and no probe needs a bounds check.
std::vector<Test> path_of(const Rule &rule) {
  std::vector<Test> path = rule.tests;
  for (size_t index = 1; index < rule.from.size(); ++index) {
    path.push_back({static_cast<int32_t>(index), Attribute::kCurrent, rule.from[index]});
  }
  std::ranges::sort(path, {},
                    [](const Test &test) { return std::tuple(std::abs(test.offset), test); });
  return path;
}

}  // namespace

// Lays the trie out breadth first, so that a node's probes and rules are each one range.
class RuleIndex::Builder {
 public:
  Builder(const RuleSet &set, RuleIndex &index) : index_(index) {
    std::map<Id, std::vector<uint32_t>> by_chunk;
    std::map<FrameIds, std::vector<uint32_t>> by_frame;
    for (const Rule &rule : set.rules) {
      const bool is_wildcard = rule.matched.exists();
      (is_wildcard ? by_frame[rule.matched] : by_chunk[rule.from[0]])
          .push_back(static_cast<uint32_t>(paths_.size()));
      paths_.push_back(path_of(rule));
      for (const Test &test : paths_.back())
        note(test, is_wildcard ? index.wildcard_reach_ : index.reaches_[rule.from[0]]);
    }
    for (auto &[chunk, rules] : by_chunk) index.roots_[chunk] = enqueue(std::move(rules), 0);
    for (auto &[frame, rules] : by_frame)
      index.wildcard_roots_.push_back({frame, enqueue(std::move(rules), 0)});
    for (; !queue_.empty(); queue_.pop_front()) add_node(queue_.front());
    add_node({});
  }

 private:
  struct Pending {
    std::vector<uint32_t> rules;
    size_t depth = 0;
  };

  void note(const Test &test, Reach &own) {
    index_.used_.at(index_of(test.attribute)) = true;
    if (test.attribute > Attribute::kClass) return;
    for (Reach *reach : {&own, &index_.widest_}) {
      uint32_t &side = test.offset < 0 ? reach->left : reach->right;
      side = std::max(side, static_cast<uint32_t>(std::abs(test.offset)));
    }
  }

  uint32_t enqueue(std::vector<uint32_t> rules, size_t depth) {
    queue_.push_back({std::move(rules), depth});
    return nodes_++;
  }

  void add_node(const Pending &node) {
    std::vector<Probe> &probes = index_.probes_;
    index_.nodes_.push_back(
        {static_cast<uint32_t>(probes.size()), static_cast<uint32_t>(index_.rules_.size())});
    std::map<std::pair<int32_t, Attribute>, uint32_t> numbers;
    std::map<std::pair<uint32_t, Id>, std::vector<uint32_t>> children;
    for (const uint32_t rule : node.rules) {
      if (paths_[rule].size() == node.depth) {
        index_.rules_.push_back(rule);
        continue;
      }
      const auto [offset, attribute, value] = paths_[rule][node.depth];
      const auto [found, is_new] = numbers.try_emplace({offset, attribute}, probes.size());
      if (is_new) probes.push_back({0, offset, static_cast<uint32_t>(attribute), rule, rule});
      probes[found->second].filter |= uint64_t{1} << (value % 64);
      probes[found->second].latest = rule;
      children[{found->second, value}].push_back(rule);
    }
    for (auto &[key, rules] : children) {
      index_.children_.set(key.first, key.second, enqueue(std::move(rules), node.depth + 1));
    }
  }

  RuleIndex &index_;
  std::vector<std::vector<Test>> paths_;
  std::deque<Pending> queue_;
  uint32_t nodes_ = 0;
};

RuleIndex::RuleIndex(const RuleSet &set)
    : roots_(set.texts.size(), kNoRule), reaches_(set.texts.size()) {
  const Builder builder(set, *this);
}

uint32_t RuleIndex::first_match(const Cell *cell, uint32_t earliest,
                                std::vector<uint32_t> &stack) const {
  const Id chunk = (*cell)[index_of(Attribute::kCurrent)];
  uint32_t best = kNoRule;
  if (chunk < roots_.size() && roots_[chunk] != kNoRule) stack.push_back(roots_[chunk]);
  while (!stack.empty()) {
    const uint32_t at = stack.back();
    stack.pop_back();
    const Node node = nodes_[at];
    const Node next = nodes_[at + 1];
    for (uint32_t place = node.first_rule; place < next.first_rule; ++place) {
      if (rules_[place] >= earliest) best = std::min(best, rules_[place]);
    }
    for (uint32_t place = node.first_probe; place < next.first_probe; ++place) {
      const Probe &probe = probes_[place];
      const Id value = cell[probe.offset][probe.attribute];
      if (((probe.filter >> (value % 64)) & 1U) == 0 || probe.latest < earliest) continue;
      if (probe.earliest >= best) break;
      const uint32_t child = children_.find(place, value);
      if (child != PairMap::kAbsent) stack.push_back(child);
    }
  }
  return best;
}

}  // namespace strlearn::rules
