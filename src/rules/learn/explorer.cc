#include "rules/learn/explorer.h"

#include <algorithm>

namespace strlearn::rules {

Explorer::Positions Explorer::PathCache::matches(const PatternTrie &trie,
                                                 std::span<const uint32_t> path) {
  path_.erase(std::ranges::mismatch(path_, path).in1, path_.end());
  if (lists_.size() < path.size()) lists_.resize(path.size());
  for (size_t depth = path_.size(); depth < path.size(); ++depth) {
    const PatternTrie::Node &node = trie.nodes_[path[depth]];
    const MoveReader read = trie.reader(trie.nodes_[node.parent].extent, node.extent.last_move);
    const Positions above = depth == 0 ? members_ : lists_[depth - 1];
    Array<uint32_t> &list = lists_[depth];
    list.resize(above.size());
    size_t size = 0;
    for (const uint32_t position : above) {
      list[size] = position;
      size += read(position) == node.value ? 1U : 0U;
    }
    list.resize(size);
    path_.push_back(path[depth]);
  }
  return path.empty() ? members_ : lists_[path.size() - 1];
}

// Finds the outcomes worth exploring below a node, and accounts for the others.
bool Explorer::survey(PatternTrie &trie, uint32_t index) {
  PatternTrie::Node &node = trie.nodes_[index];
  open_outcomes_.clear();
  node.unexplored = 0;
  if (node.allowed == 0) return false;
  for (uint32_t place = node.first_entry; place != PatternTrie::kEnd;
       place = trie.entries_[place].next) {
    PatternTrie::Entry &entry = trie.entries_[place];
    entry.is_closed = trie.is_pure(node, entry);
    // A pure string that still needs a context need not grow, but must be given one.
    if (entry.is_closed && space_.grammar.is_rule(node.extent)) continue;
    if (entry.hope >= trie.threshold_) {
      open_outcomes_.emplace_back(entry.outcome, entry.is_closed);
    } else {
      node.unexplored = std::max(node.unexplored, entry.hope);
    }
  }
  return !open_outcomes_.empty();
}

void Explorer::gather_wants(PatternTrie &trie, uint32_t index, Positions positions) {
  const Layers &layers = space_.layers;
  std::ranges::sort(open_outcomes_);
  wants_.clear();
  for (const uint32_t position : positions) {
    const Layers::Weights weights = layers.weights(position);
    if (weights.total <= 2 * weights.kept) continue;
    for (const auto [chunk, weight] : layers.targets(position)) {
      if (weight <= weights.kept) continue;
      const uint32_t outcome = trie.outcome(trie.nodes_[index].extent, position, chunk);
      const auto open = std::ranges::lower_bound(open_outcomes_, std::pair(outcome, false));
      if (open != open_outcomes_.end() && open->first == outcome)
        wants_.push_back({outcome, position, weight - weights.kept, open->second});
    }
  }
  if (open_outcomes_.size() > 1) std::ranges::sort(wants_, {}, &Want::outcome);
}

// Gives a slot to each value of the move that reaches the threshold and has no child yet.
void Explorer::find_new_values(PatternTrie &trie, uint32_t index, size_t move) {
  PatternTrie::Node &node = trie.nodes_[index];
  const MoveReader read = trie.reader(node.extent, move);
  const bool has_children = ((node.children >> move) & 1U) != 0;
  const bool grows = space_.grammar[move].grows();
  new_values_.clear();
  for (auto want = wants_.begin(); want != wants_.end();) {
    seen_values_.clear();
    for (const uint32_t outcome = want->outcome; want != wants_.end() && want->outcome == outcome;
         ++want) {
      const Id value = read(want->position);
      if (value == kNoId || (grows && want->is_pure)) continue;
      if (hopes_[value] == 0) seen_values_.push_back(value);
      hopes_[value] += want->hope;
    }
    for (const Id value : seen_values_) {
      const int32_t hope = std::exchange(hopes_[value], 0);
      if (hope < trie.threshold_) {
        node.unexplored = std::max(node.unexplored, hope);
      } else if (slots_[value + 1] == 0 &&
                 (!has_children ||
                  trie.children_.find(PatternTrie::key(index, move), value) == PairMap::kAbsent)) {
        new_values_.push_back(value);
        slots_[value + 1] = static_cast<uint32_t>(new_values_.size());
      }
    }
  }
}

void Explorer::add_children(PatternTrie &trie, uint32_t index, size_t move, Positions positions) {
  const Extent extent = space_.grammar.after(trie.nodes_[index].extent, move);
  const MoveSet allowed = space_.grammar.allowed(extent);
  const MoveReader read = trie.reader(trie.nodes_[index].extent, move);
  ensure_size(matches_, positions.size());
  size_t count = 0;
  for (const uint32_t position : positions) {
    const uint32_t slot = slots_[read(position) + 1];  // kNoId wraps round to 0
    matches_[count] = {slot - 1, position};
    count += slot != 0 ? 1 : 0;
  }
  const auto first = static_cast<uint32_t>(trie.nodes_.size());
  for (const Id value : new_values_) {
    slots_[value + 1] = 0;
    trie.add_node(index, move, value, extent, allowed);
  }
  const std::span matches(matches_.data(), count);
  cursors_.assign(new_values_.size(), 0);
  for (const auto [slot, position] : matches) {
    const Layers::Weights weights = space_.layers.weights(position);
    if (weights.has_errors()) {
      trie.tally(first + slot, position, 1);
    } else {
      trie.nodes_[first + slot].kept += weights.kept;
    }
    ++cursors_[slot];
  }

  constexpr size_t kDone = SIZE_MAX;
  const size_t start = arena_.size();
  size_t end = start;
  for (uint32_t slot = 0; slot < cursors_.size(); ++slot) {
    const size_t size = std::exchange(cursors_[slot], kDone);
    if (!survey(trie, first + slot)) continue;
    tasks_.push_back({first + slot, end, end + size});
    cursors_[slot] = std::exchange(end, end + size);
  }
  if (end == start) return;
  arena_.resize(end);
  for (const auto [slot, position] : matches) {
    if (cursors_[slot] != kDone) arena_[cursors_[slot]++] = position;
  }
}

template <typename GetPositions>
void Explorer::explore(PatternTrie &trie, uint32_t index, Positions with_errors,
                       const GetPositions &all) {
  work_ += with_errors.size() + 64;
  if (work_ > size_t{1} << 18U) {
    work_ = 0;
    monitor_.poll();
  }
  if (!survey(trie, index)) return;
  gather_wants(trie, index, with_errors);
  for (MoveSet rest = trie.nodes_[index].allowed; rest != 0; rest &= rest - 1) {
    const auto move = static_cast<size_t>(std::countr_zero(rest));
    find_new_values(trie, index, move);
    if (!new_values_.empty()) add_children(trie, index, move, all());
  }
}

// Depth first, so the arena holds only the lists along one path.
void Explorer::run_tasks(PatternTrie &trie) {
  while (!tasks_.empty()) {
    const Task task = tasks_.back();
    tasks_.pop_back();
    positions_.assign(arena_.data() + task.begin, arena_.data() + task.end);
    arena_.resize(task.begin);
    explore(trie, task.node, positions_, [&]() -> Positions { return positions_; });
  }
}

void Explorer::build(PatternTrie &trie, const Members &members) {
  trie.add_node(0, 0, kNoId, {}, space_.grammar.allowed({}));
  for (const uint32_t position : members.all) trie.tally(0, position, 1);
  explore(trie, 0, members.with_errors, [&]() -> Positions { return members.all; });
  run_tasks(trie);
  trie.settle();
}

void Explorer::refresh(PatternTrie &trie, const Members &members, int32_t floor) {
  std::vector<std::vector<uint32_t>> paths;
  for (uint32_t index : trie.pending_) {
    if (trie.nodes_[index].unexplored < floor) continue;
    std::vector<uint32_t> &path = paths.emplace_back();
    for (; index != 0; index = trie.nodes_[index].parent) path.push_back(index);
    std::ranges::reverse(path);
  }
  std::ranges::sort(paths);
  all_.reset(members.all);
  with_errors_.reset(members.with_errors);
  for (const std::vector<uint32_t> &path : paths) {
    explore(trie, path.empty() ? 0 : path.back(), with_errors_.matches(trie, path),
            [&] { return all_.matches(trie, path); });
    run_tasks(trie);
  }
  trie.settle();
}

}  // namespace strlearn::rules
