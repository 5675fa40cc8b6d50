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

// Wildcard rules make new values as the search goes on.
void Explorer::start(const Members &members) {
  members_ = members;
  bounds_.resize(layers_.values(), 0);
  child_numbers_.resize(layers_.values() + 1, 0);
}

// Finds the outcomes that are worth exploring below a node, and returns whether there are any. The
// others start its missing_bound.
bool Explorer::find_open_outcomes(PatternTrie &trie, uint32_t index) {
  PatternTrie::Node &node = trie.nodes_[index];
  open_outcomes_.clear();
  node.missing_bound = 0;
  if (node.allowed == 0) return false;
  for (uint32_t place = node.first_entry; place != PatternTrie::kEnd;
       place = trie.entries_[place].next) {
    PatternTrie::Entry &entry = trie.entries_[place];
    entry.was_pure = PatternTrie::is_pure(node, entry);
    // A pure string that still needs a context need not grow, but must be given one.
    if (entry.was_pure && trie.space_.grammar.is_rule(node.extent)) continue;
    if (entry.bound >= trie.threshold_) {
      open_outcomes_.emplace_back(entry.outcome, entry.was_pure);
    } else {
      node.missing_bound = std::max(node.missing_bound, entry.bound);
    }
  }
  return !open_outcomes_.empty();
}

void Explorer::find_mendable(PatternTrie &trie, uint32_t index, Positions positions) {
  const Extent pattern = trie.nodes_[index].extent;
  std::ranges::sort(open_outcomes_);
  mendable_.clear();
  for (const uint32_t position : positions) {
    const Layers::Weights weights = layers_.weights(position);
    if (weights.total <= 2 * weights.correct) continue;
    for (const auto [chunk, weight] : layers_.targets(position)) {
      if (weight <= weights.correct) continue;
      const int32_t gain = members_.times(position) * (weight - weights.correct);
      for (const uint32_t outcome : trie.outcomes_.leading_to(position, chunk, pattern)) {
        const auto open = std::ranges::lower_bound(open_outcomes_, std::pair(outcome, false));
        if (open != open_outcomes_.end() && open->first == outcome)
          mendable_.push_back({outcome, position, gain, open->second});
      }
    }
  }
  if (open_outcomes_.size() > 1) std::ranges::sort(mendable_, {}, &Mendable::outcome);
}

// Numbers each value of the move that has no child yet, and whose bound reaches the threshold for
// some outcome.
void Explorer::find_new_values(PatternTrie &trie, uint32_t index, size_t move) {
  PatternTrie::Node &node = trie.nodes_[index];
  const MoveReader read = trie.reader(node.extent, move);
  const bool has_children = ((node.children >> move) & 1U) != 0;
  const bool grows = trie.space_.grammar[move].grows();
  new_values_.clear();
  for (auto each = mendable_.begin(); each != mendable_.end();) {
    seen_values_.clear();
    for (const uint32_t outcome = each->outcome;
         each != mendable_.end() && each->outcome == outcome; ++each) {
      const Id value = read(each->position);
      if (value == kNoId || (grows && each->is_pure)) continue;
      if (bounds_[value] == 0) seen_values_.push_back(value);
      bounds_[value] += each->gain;
    }
    for (const Id value : seen_values_) {
      const int32_t bound = std::exchange(bounds_[value], 0);
      if (bound < trie.threshold_) {
        node.missing_bound = std::max(node.missing_bound, bound);
      } else if (child_numbers_[value + 1] == 0 &&
                 (!has_children ||
                  trie.children_.find(PatternTrie::key(index, move), value) == PairMap::kAbsent)) {
        new_values_.push_back(value);
        child_numbers_[value + 1] = static_cast<uint32_t>(new_values_.size());
      }
    }
  }
}

// Adds a child for each new value, and deals the node's positions out to them.
void Explorer::add_children(PatternTrie &trie, uint32_t index, size_t move, Positions positions) {
  const Extent extent = trie.space_.grammar.after(trie.nodes_[index].extent, move);
  const MoveSet allowed = trie.space_.grammar.allowed(extent);
  const MoveReader read = trie.reader(trie.nodes_[index].extent, move);
  limit_.spend(positions.size());
  ensure_size(matches_, positions.size());
  size_t count = 0;
  for (const uint32_t position : positions) {
    const uint32_t number = child_numbers_[read(position) + 1];  // kNoId wraps round to 0
    matches_[count] = {number - 1, position};
    count += number != 0 ? 1 : 0;
  }
  const auto first = static_cast<uint32_t>(trie.nodes_.size());
  for (const Id value : new_values_) {
    child_numbers_[value + 1] = 0;
    trie.add_node(index, move, value, extent, allowed);
  }
  const std::span matches(matches_.data(), count);
  cursors_.assign(new_values_.size(), 0);
  for (const auto [child, position] : matches) {
    const Layers::Weights weights = layers_.weights(position);
    if (weights.has_errors()) {
      trie.add_evidence(first + child, position, members_.times(position));
    } else {
      trie.nodes_[first + child].negative += members_.times(position) * weights.correct;
    }
    ++cursors_[child];
  }
  add_tasks(trie, first, matches);
}

// For the children that need exploring. cursors_ comes with the number of each one's matches, and
// becomes where the next of them goes in the arena.
void Explorer::add_tasks(PatternTrie &trie, uint32_t first_child, std::span<const Match> matches) {
  constexpr size_t kNoTask = SIZE_MAX;
  const size_t start = arena_.size();
  size_t end = start;
  for (uint32_t child = 0; child < cursors_.size(); ++child) {
    const size_t size = std::exchange(cursors_[child], kNoTask);
    if (!find_open_outcomes(trie, first_child + child)) continue;
    tasks_.push_back({first_child + child, end, end + size});
    cursors_[child] = std::exchange(end, end + size);
  }
  if (end == start) return;
  arena_.resize(end);
  for (const auto [child, position] : matches) {
    if (cursors_[child] != kNoTask) arena_[cursors_[child]++] = position;
  }
}

// all() gives every position of the node. It is called only if a child is needed.
template <typename GetPositions>
void Explorer::explore(PatternTrie &trie, uint32_t index, Positions with_errors,
                       const GetPositions &all) {
  if (!find_open_outcomes(trie, index)) return;
  find_mendable(trie, index, with_errors);
  const MoveSet allowed = trie.nodes_[index].allowed;
  // Each is read for each move, and about as often as the logarithm to be sorted.
  const auto reads =
      static_cast<size_t>(std::popcount(allowed)) + 2 * std::bit_width(mendable_.size());
  limit_.spend(with_errors.size() + mendable_.size() * reads);
  for (MoveSet rest = allowed; rest != 0; rest &= rest - 1) {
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
  start(members);
  trie.add_node(0, 0, kNoId, {}, trie.space_.grammar.allowed({}));
  for (const uint32_t position : members.all)
    trie.add_evidence(0, position, members.times(position));
  explore(trie, 0, members.with_errors, [&]() -> Positions { return members.all; });
  run_tasks(trie);
  trie.update();
}

void Explorer::refresh(PatternTrie &trie, const Members &members, int32_t floor) {
  std::vector<std::vector<uint32_t>> paths;
  for (uint32_t index : trie.incomplete_) {
    if (trie.nodes_[index].missing_bound < floor) continue;
    std::vector<uint32_t> &path = paths.emplace_back();
    for (; index != 0; index = trie.nodes_[index].parent) path.push_back(index);
    std::ranges::reverse(path);
  }
  std::ranges::sort(paths);
  start(members);
  all_.reset(members.all);
  with_errors_.reset(members.with_errors);
  for (const std::vector<uint32_t> &path : paths) {
    explore(trie, path.empty() ? 0 : path.back(), with_errors_.matches(trie, path),
            [&] { return all_.matches(trie, path); });
    run_tasks(trie);
  }
  trie.update();
}

}  // namespace strlearn::rules
