#include "rules/learn/pattern_trie.h"

#include <algorithm>

namespace strlearn::rules {

uint32_t PatternTrie::add_node(uint32_t parent, size_t move, Id value, const Extent &extent,
                               MoveSet allowed) {
  // That is 1 GiB of nodes, and key() has room for little more.
  constexpr size_t kMaxPatterns = size_t{1} << 24U;
  if (nodes_.size() == kMaxPatterns) {
    throw Error(Status::kLimit,
                "more than 16,777,216 rules for one symbol would have to be compared; raise "
                "min-score, or lower max-context or alternations");
  }
  const auto index = static_cast<uint32_t>(nodes_.size());
  Precedence precedence;
  if (index > 0) {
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
  } else if (focus_.frame.exists()) {
    precedence.add_matched(space_.set.frame(focus_.frame));
  } else {
    precedence.add_from(space_.set, 0, focus_.chunk);
  }
  nodes_.push_back(
      {parent, value, 0, kEnd, 0, extent, false, false, false, 0, allowed, precedence});
  mark_dirty(index);
  return index;
}

// Counts a position that a node matches. `times` is negative to take it out again.
void PatternTrie::add_evidence(uint32_t index, size_t position, int32_t times) {
  const Layers::Weights weights = space_.layers.weights(position);
  Node &node = nodes_[index];
  node.negative += times * weights.correct;
  if (!weights.has_errors()) return;
  for (const auto [chunk, weight] : space_.layers.targets(position)) {
    if (chunk == space_.layers.current(position)) continue;
    for (const uint32_t outcome : outcomes_.leading_to(position, chunk, node.extent)) {
      uint32_t place = node.first_entry;
      while (place != kEnd && entries_[place].outcome != outcome) place = entries_[place].next;
      if (place == kEnd) {
        place = static_cast<uint32_t>(entries_.size());
        entries_.push_back(
            {outcome, 0, 0, 0, std::exchange(node.first_entry, place), false, false});
      }
      entries_[place].positive += times * weight;
      entries_[place].bound += times * std::max(weight - weights.correct, 0);
    }
  }
}

void PatternTrie::mark_dirty(uint32_t index) {
  if (nodes_[index].is_dirty) return;
  nodes_[index].is_dirty = true;
  dirty_.push_back(index);
}

// Queues the children that match at a position. `beyond` counts from the ends of the node's
// pattern.
void PatternTrie::visit_children(const Visit &visit, size_t position, const Changes &beyond) {
  const Node &node = nodes_[visit.node];
  for (MoveSet rest = node.children; rest != 0; rest &= rest - 1) {
    const auto move = static_cast<size_t>(std::countr_zero(rest));
    const uint32_t child =
        children_.find(key(visit.node, move), reader(node.extent, move)(position));
    if (child == PairMap::kAbsent) continue;
    // Only the current layer and its classes ever change.
    const Move &next = space_.grammar[move];
    const bool tests_change = next.stage != Stage::kFocus && next.attribute <= Attribute::kClass &&
                              ((next.goes_left() ? beyond.left : beyond.right) & 1U) != 0;
    visits_.push_back({child, visit.tests_change || tests_change});
  }
}

// A pattern that tests no rewritten position matches as before, so its counts stand. The walk only
// passes through it, and only if a longer pattern could still reach a change.
void PatternTrie::count(size_t position, int32_t sign, const Changes &changes) {
  const Grammar &grammar = space_.grammar;
  const Layers::Weights weights = space_.layers.weights(position);
  // The most that this position adds to any score: its wrong pairs less its right ones.
  const int32_t gain = sign > 0 ? std::max(weights.total - 2 * weights.correct, 0) : 0;
  visits_.assign(1, {0, changes.here});
  while (!visits_.empty()) {
    const Visit visit = visits_.back();
    visits_.pop_back();
    Node &node = nodes_[visit.node];
    const bool can_grow_left = (node.allowed & grammar.leftward_moves()) != 0;
    const Changes beyond = {false, can_grow_left ? changes.left >> node.extent.left : 0,
                            changes.right >> node.extent.right};
    const uint64_t ahead = beyond.left | beyond.right;
    const uint32_t tests_left = grammar.max_context() - node.extent.left - node.extent.right;
    if (visit.tests_change) {
      add_evidence(visit.node, position, sign);
      mark_dirty(visit.node);
    } else if ((ahead & ((uint64_t{1} << tests_left) - 1)) == 0) {
      continue;
    }
    // The position may now match a child that was pruned.
    if (gain > 0 && (visit.tests_change || (ahead & 1U) != 0)) {
      node.missing_bound = std::min(node.missing_bound, INT32_MAX - gain) + gain;
      mark_dirty(visit.node);
    }
    visit_children(visit, position, beyond);
  }
}

// Only a score that has risen needs a new place in the queue.
void PatternTrie::enqueue(uint32_t index, uint32_t place) {
  const Node &node = nodes_[index];
  Entry &entry = entries_[place];
  const int32_t score = entry.positive - node.negative;
  if (score < threshold_ || score <= entry.queued_score || entry.is_excluded ||
      !space_.grammar.is_rule(node.extent))
    return;
  Candidate candidate = {score, index, place, node.precedence};
  outcomes_.add_to(candidate.precedence, entry.outcome, node.extent.rewritten_right);
  queue_.push(candidate);
  entry.queued_score = score;
}

// Queues a node's rules, and corrects its missing_bound. That rises where an entry is pure no
// longer, and need never exceed the bound of an entry that is still open.
void PatternTrie::reassess(uint32_t index) {
  Node &node = nodes_[index];
  node.is_dirty = false;
  int32_t open_bound = 0;
  for (uint32_t place = node.first_entry; place != kEnd; place = entries_[place].next) {
    Entry &entry = entries_[place];
    enqueue(index, place);
    if (entry.was_pure && !is_pure(node, entry)) {
      entry.was_pure = false;
      node.missing_bound = std::max(node.missing_bound, entry.bound);
    }
    if (!entry.was_pure || !space_.grammar.is_rule(node.extent))
      open_bound = std::max(open_bound, entry.bound);
  }
  node.missing_bound = node.allowed == 0 ? 0 : std::min(node.missing_bound, open_bound);
  if (node.missing_bound >= threshold_ && !node.is_incomplete) {
    node.is_incomplete = true;
    incomplete_.push_back(index);
  }
}

void PatternTrie::update() {
  for (const uint32_t index : dirty_) reassess(index);
  dirty_.clear();
  // A score that has fallen is corrected only when it comes to the top.
  while (!queue_.empty()) {
    const Candidate top = queue_.top();
    Entry &entry = entries_[top.entry];
    const bool is_latest = entry.queued_score == top.score;
    if (is_latest && entry.positive - nodes_[top.node].negative == top.score) break;
    queue_.pop();
    if (!is_latest) continue;
    entry.queued_score = 0;
    enqueue(top.node, top.entry);
  }
  missing_bound_ = threshold_ - 1;
  std::erase_if(incomplete_, [&](uint32_t index) {
    Node &node = nodes_[index];
    missing_bound_ = std::max(missing_bound_, node.missing_bound);
    node.is_incomplete = node.missing_bound >= threshold_;
    return !node.is_incomplete;
  });
}

void PatternTrie::exclude_best() {
  Entry &entry = entries_[queue_.top().entry];
  entry.is_excluded = true;
  entry.queued_score = 0;
  update();
}

Candidate PatternTrie::reject_best() {
  const Candidate candidate = queue_.top();
  for (uint32_t index = candidate.node;; index = nodes_[index].parent) {
    nodes_[index].is_unpruned = true;
    mark_dirty(index);
    if (index == 0) break;
  }
  exclude_best();
  return candidate;
}

void PatternTrie::readmit(const Candidate &candidate) {
  entries_[candidate.entry].is_excluded = false;
  mark_dirty(candidate.node);
}

// The trie counts offsets from its focus, and a rule from the start of its rewritten string.
Rule PatternTrie::rule(const Candidate &candidate, Layers &layers) const {
  Rule rule;
  rule.matched = focus_.frame;
  std::vector<Test> rewritten = {
      {0, Attribute::kCurrent, focus_.frame.exists() ? layers.add_chunk("") : focus_.chunk}};
  for (uint32_t index = candidate.node; index != 0; index = nodes_[index].parent) {
    const Node &node = nodes_[index];
    const Move &move = space_.grammar[node.extent.last_move];
    const Test test = {space_.grammar.offset(nodes_[node.parent].extent, node.extent.last_move),
                       move.attribute, node.value};
    (move.grows() && move.attribute == Attribute::kCurrent ? rewritten : rule.tests)
        .push_back(layers.as_rule_test(test));
  }
  std::ranges::sort(rewritten);
  std::ranges::sort(rule.tests);
  for (Test &test : rule.tests) test.offset -= rewritten[0].offset;
  for (const Test &test : rewritten) rule.from.push_back(test.value);
  const Node &node = nodes_[candidate.node];
  const Entry &entry = entries_[candidate.entry];
  outcomes_.write(entry.outcome, node.extent.rewritten_right, layers, rule);
  rule.evidence = {static_cast<uint64_t>(entry.positive), static_cast<uint64_t>(node.negative)};
  return rule;
}

}  // namespace strlearn::rules
