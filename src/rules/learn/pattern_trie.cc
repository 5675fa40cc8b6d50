#include "rules/learn/pattern_trie.h"

#include <algorithm>

namespace strlearn::rules {

uint32_t PatternTrie::add_node(uint32_t parent, size_t move, Id value, const Extent &extent,
                               MoveSet allowed) {
  constexpr size_t kMaxPatterns = size_t{1} << 24U;
  if (nodes_.size() == kMaxPatterns) {
    throw Error(Status::kLimit,
                "more than 16,777,216 rules for one symbol would have to be compared; raise "
                "min-score, or lower max-context or alternations");
  }
  const auto index = static_cast<uint32_t>(nodes_.size());
  Precedence precedence;
  if (index == 0) {
    precedence.add_from(space_.set, 0, focus_);
  } else {
    const Move &made = space_.grammar[move];
    const int32_t offset = space_.grammar.offset(nodes_[parent].extent, move);
    precedence = nodes_[parent].precedence;
    if (made.grows() && made.attribute == Attribute::kCurrent) {
      precedence.add_from(space_.set, offset, value);
    } else {
      precedence.add_test(space_.set, space_.layers.as_rule_test({offset, made.attribute, value}));
    }
    nodes_[parent].children |= MoveSet{1} << move;
    children_.set(key(parent, move), value, index);
  }
  nodes_.push_back(
      {parent, value, 0, kEnd, 0, extent, false, false, false, 0, allowed, precedence});
  touch(index);
  return index;
}

uint32_t PatternTrie::outcome(const Extent &extent, size_t position, Id chunk) {
  uint32_t result = chunk;
  for (size_t offset = 1; offset <= extent.rewritten_right; ++offset) {
    const Id next = space_.layers.targets(position + offset)[0].chunk;
    if (outcome_places_.find(result, next) == PairMap::kAbsent) {
      outcome_places_.set(result, next,
                          static_cast<uint32_t>(space_.layers.values() + outcomes_.size()));
      outcomes_.emplace_back(result, next);
    }
    result = outcome_places_.find(result, next);
  }
  return result;
}

std::vector<Id> PatternTrie::spell(uint32_t outcome) const {
  std::vector<Id> chunks;
  for (const size_t values = space_.layers.values(); outcome >= values;
       outcome = outcomes_[outcome - values].first) {
    chunks.push_back(outcomes_[outcome - values].second);
  }
  chunks.push_back(outcome);
  std::ranges::reverse(chunks);
  return chunks;
}

void PatternTrie::tally(uint32_t index, size_t position, int32_t sign) {
  const Layers::Weights weights = space_.layers.weights(position);
  Node &node = nodes_[index];
  node.kept += sign * weights.kept;
  if (!weights.has_errors()) return;
  for (const auto [chunk, weight] : space_.layers.targets(position)) {
    if (chunk == focus_) continue;
    const uint32_t wanted = outcome(node.extent, position, chunk);
    uint32_t place = node.first_entry;
    while (place != kEnd && entries_[place].outcome != wanted) place = entries_[place].next;
    if (place == kEnd) {
      place = static_cast<uint32_t>(entries_.size());
      entries_.push_back({wanted, 0, 0, 0, std::exchange(node.first_entry, place), false, false});
    }
    entries_[place].weight += sign * weight;
    entries_[place].hope += sign * std::max(weight - weights.kept, 0);
  }
}

void PatternTrie::touch(uint32_t index) {
  if (nodes_[index].is_touched) return;
  nodes_[index].is_touched = true;
  touched_.push_back(index);
}

// Patterns that test no changing position match as before, so they are only passed through.
void PatternTrie::count(size_t position, int32_t sign, const Changes &changes) {
  const Grammar &grammar = space_.grammar;
  const Layers::Weights weights = space_.layers.weights(position);
  const int32_t new_hope = sign > 0 ? std::max(weights.total - 2 * weights.kept, 0) : 0;
  visits_.assign(1, {0, changes.here});
  while (!visits_.empty()) {
    const auto [index, sees_change] = visits_.back();
    visits_.pop_back();
    Node &node = nodes_[index];
    const Extent extent = node.extent;
    const uint64_t left =
        (node.allowed & grammar.leftward_moves()) != 0 ? changes.left >> extent.left : 0;
    const uint64_t right = changes.right >> extent.right;
    const uint64_t within_reach =
        (uint64_t{1} << (grammar.max_context() - extent.left - extent.right)) - 1;
    if (sees_change) {
      tally(index, position, sign);
      touch(index);
    } else if (((left | right) & within_reach) == 0) {
      continue;
    }
    if (new_hope > 0 && (sees_change || ((left | right) & 1U) != 0)) {
      node.unexplored = std::min(node.unexplored, INT32_MAX - new_hope) + new_hope;
      touch(index);
    }
    for (MoveSet rest = node.children; rest != 0; rest &= rest - 1) {
      const auto move = static_cast<size_t>(std::countr_zero(rest));
      const Move &next = grammar[move];
      const uint32_t child = children_.find(key(index, move), reader(extent, move)(position));
      if (child == PairMap::kAbsent) continue;
      const bool tests_change = next.stage != Stage::kFocus &&
                                next.attribute <= Attribute::kClass &&
                                ((next.goes_left() ? left : right) & 1U) != 0;
      visits_.push_back({child, sees_change || tests_change});
    }
  }
}

void PatternTrie::offer(uint32_t index, uint32_t place) {
  const Node &node = nodes_[index];
  Entry &entry = entries_[place];
  const int32_t score = entry.weight - node.kept;
  if (score < threshold_ || score <= entry.queued || entry.is_aside ||
      !space_.grammar.is_rule(node.extent))
    return;
  Candidate candidate = {score, index, place, node.precedence};
  uint32_t outcome = entry.outcome;
  for (int32_t offset = node.extent.rewritten_right; offset > 0; --offset) {
    const auto [shorter, last] = outcomes_[outcome - space_.layers.values()];
    candidate.precedence.add_to(space_.set, offset, last);
    outcome = shorter;
  }
  candidate.precedence.add_to(space_.set, 0, outcome);
  queue_.push(candidate);
  entry.queued = score;
}

void PatternTrie::review(uint32_t index) {
  Node &node = nodes_[index];
  node.is_touched = false;
  int32_t most_hope = 0;
  for (uint32_t place = node.first_entry; place != kEnd; place = entries_[place].next) {
    Entry &entry = entries_[place];
    offer(index, place);
    if (entry.is_closed && !is_pure(node, entry)) {
      entry.is_closed = false;
      node.unexplored = std::max(node.unexplored, entry.hope);
    }
    if (!entry.is_closed || !space_.grammar.is_rule(node.extent))
      most_hope = std::max(most_hope, entry.hope);
  }
  node.unexplored = node.allowed == 0 ? 0 : std::min(node.unexplored, most_hope);
  if (node.unexplored >= threshold_ && !node.is_pending) {
    node.is_pending = true;
    pending_.push_back(index);
  }
}

void PatternTrie::settle() {
  for (const uint32_t index : touched_) review(index);
  touched_.clear();
  // A score that has fallen is corrected only when it comes to the top.
  while (!queue_.empty()) {
    const Candidate top = queue_.top();
    Entry &entry = entries_[top.entry];
    if (entry.queued == top.score && entry.weight - nodes_[top.node].kept == top.score) break;
    queue_.pop();
    if (entry.queued != top.score) continue;
    entry.queued = 0;
    offer(top.node, top.entry);
  }
  unexplored_ = threshold_ - 1;
  std::erase_if(pending_, [&](uint32_t index) {
    Node &node = nodes_[index];
    unexplored_ = std::max(unexplored_, node.unexplored);
    node.is_pending = node.unexplored >= threshold_;
    return !node.is_pending;
  });
}

void PatternTrie::drop_best() {
  Entry &entry = entries_[queue_.top().entry];
  entry.is_aside = true;
  entry.queued = 0;
  settle();
}

Candidate PatternTrie::set_aside() {
  const Candidate candidate = queue_.top();
  for (uint32_t index = candidate.node;; index = nodes_[index].parent) {
    nodes_[index].is_thorough = true;
    touch(index);
    if (index == 0) break;
  }
  drop_best();
  return candidate;
}

void PatternTrie::restore(const Candidate &candidate) {
  entries_[candidate.entry].is_aside = false;
  touch(candidate.node);
}

Rule PatternTrie::rule(const Candidate &candidate) const {
  std::vector<Test> rewritten = {{0, Attribute::kCurrent, focus_}};
  Rule rule;
  for (uint32_t index = candidate.node; index != 0; index = nodes_[index].parent) {
    const Node &node = nodes_[index];
    const Move &move = space_.grammar[node.extent.last_move];
    const Test test = {space_.grammar.offset(nodes_[node.parent].extent, node.extent.last_move),
                       move.attribute, node.value};
    (move.grows() && move.attribute == Attribute::kCurrent ? rewritten : rule.tests)
        .push_back(space_.layers.as_rule_test(test));
  }
  std::ranges::sort(rewritten);
  std::ranges::sort(rule.tests);
  for (Test &test : rule.tests) test.offset -= rewritten[0].offset;
  for (const Test &test : rewritten) rule.from.push_back(test.value);
  const Entry &entry = entries_[candidate.entry];
  rule.to = spell(entry.outcome);
  rule.to.insert(rule.to.begin(), rule.from.begin(), rule.from.end() - std::ssize(rule.to));
  rule.evidence = {static_cast<uint64_t>(entry.weight),
                   static_cast<uint64_t>(nodes_[candidate.node].kept)};
  return rule;
}

}  // namespace strlearn::rules
