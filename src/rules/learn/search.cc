#include "rules/learn/search.h"

#include <algorithm>

#include "base/parallel.h"

namespace strlearn::rules {
namespace {

void add_member(std::vector<uint32_t> &list, Array<uint32_t> &places, uint32_t position) {
  places[position] = static_cast<uint32_t>(list.size());
  list.push_back(position);
}

void remove_member(std::vector<uint32_t> &list, Array<uint32_t> &places, uint32_t position) {
  places[list.back()] = places[position];
  list[places[position]] = list.back();
  list.pop_back();
}

size_t anchor_of(const Rule &rule) {
  return static_cast<size_t>(std::ranges::mismatch(rule.from, rule.to).in1 - rule.from.begin());
}

}  // namespace

Search::Search(const RuleSet &set, Layers &layers, const Parameters &parameters, Monitor &monitor)
    : layers_(layers),
      space_{set, layers, Grammar(parameters, !set.classes.empty())},
      min_score_(parameters.min_score),
      group_of_(layers.values(), kNoId),
      places_(layers.size()),
      error_places_(layers.size()),
      explorers_(parameters.settings.threads(), Explorer(space_, monitor)) {
  for (uint32_t position = 0; position < layers.size(); ++position) {
    if (layers.current(position) == kNoId) continue;
    add_group(layers.current(position));
    for (const Layers::Target &target : layers.targets(position)) add_group(target.chunk);
    enter(position);
  }
}

void Search::add_group(Id chunk) {
  if (group_of_[chunk] != kNoId) return;
  group_of_[chunk] = static_cast<uint32_t>(groups_.size());
  groups_.emplace_back().focus = chunk;
}

void Search::enter(uint32_t position) {
  Group &group = group_at(position);
  const Layers::Weights weights = layers_.weights(position);
  add_member(group.members.all, places_, position);
  if (weights.has_errors()) add_member(group.members.with_errors, error_places_, position);
  group.errors += weights.total - weights.kept;
}

void Search::leave(uint32_t position) {
  Group &group = group_at(position);
  const Layers::Weights weights = layers_.weights(position);
  remove_member(group.members.all, places_, position);
  if (weights.has_errors()) remove_member(group.members.with_errors, error_places_, position);
  group.errors -= weights.total - weights.kept;
}

void Search::drop_trie(Group &group) {
  group.trie.reset();
  std::erase_if(refused_,
                [&](const Refused &refused) { return &groups_[refused.group] == &group; });
}

// Afterwards each group shows its best rule, if that scores `floor` or more.
void Search::deepen(std::span<Group *const> groups, int32_t floor) {
  for (Group *group : groups) {
    if (group->trie && group->trie->threshold() > floor) drop_trie(*group);
  }
  // Waking a thread costs more than a refresh does.
  const bool builds =
      std::ranges::count_if(groups, [](const Group *group) { return !group->trie; }) > 1;
  parallel_for(groups.size(), builds ? explorers_.size() : 1, [&](size_t index, size_t worker) {
    Group &group = *groups[index];
    if (group.trie) {
      explorers_[worker].refresh(*group.trie, group.members, floor);
    } else {
      // Below what is needed now, so that the trie lasts for many rules.
      group.trie = std::make_unique<PatternTrie>(space_, group.focus,
                                                 std::max(min_score_, floor - floor / 2));
      explorers_[worker].build(*group.trie, group.members);
    }
  });
}

Search::Group *Search::find_best() {
  const auto bound = [](const Group &group) {
    return static_cast<int32_t>(
        group.trie ? std::min<int64_t>(group.trie->unexplored(), group.errors) : group.errors);
  };
  for (std::vector<Group *> open;; open.clear()) {
    Group *best = nullptr;
    int32_t highest = 0;
    for (Group &group : groups_) {
      highest = std::max(highest, bound(group));
      if (group.trie && group.trie->best() != nullptr &&
          (best == nullptr || *best->trie->best() < *group.trie->best()))
        best = &group;
    }
    const int32_t score = std::max(best != nullptr ? best->trie->best()->score : 0, min_score_);
    if (highest < score) return best;
    const int32_t floor = std::max(score, highest - highest / 4);
    for (Group &group : groups_) {
      if (bound(group) >= floor) open.push_back(&group);
    }
    deepen(open, floor);
  }
}

bool Search::matches(const Rule &rule, size_t start) const {
  if (!std::ranges::all_of(rule.tests,
                           [&](const Test &test) { return layers_.holds(test, start); }))
    return false;
  for (size_t index = 0; index < rule.from.size(); ++index) {
    if (!layers_.holds({static_cast<int32_t>(index), Attribute::kCurrent, rule.from[index]}, start))
      return false;
  }
  return true;
}

// Where the rule fires: leftmost first, without overlap.
std::vector<uint32_t> Search::find_matches(const Rule &rule, const Group &group) const {
  const size_t anchor = anchor_of(rule);
  std::vector<uint32_t> starts;
  for (const uint32_t position : group.members.all) {
    if (position > anchor && matches(rule, position - anchor))
      starts.push_back(position - static_cast<uint32_t>(anchor));
  }
  std::ranges::sort(starts);
  size_t kept = 0;
  for (const uint32_t start : starts) {
    if (kept == 0 || starts[kept - 1] + rule.from.size() <= start) starts[kept++] = start;
  }
  starts.resize(kept);
  return starts;
}

std::vector<Search::Disturbed> Search::find_disturbed(std::span<const uint32_t> changed) const {
  const uint32_t reach = space_.grammar.max_context();
  std::vector<Disturbed> disturbed;
  for (const uint32_t position : changed) {
    uint32_t first = position;
    while (position - first < reach && layers_.current(first - 1) != kNoId) --first;
    // The last few entries are consecutive, so the earlier changes may have made those needed.
    const uint32_t known =
        disturbed.empty() ? first : std::max(first, disturbed.back().position + 1);
    size_t index = disturbed.size() - (known - first);
    for (uint32_t near = first; near <= position + reach && layers_.current(near) != kNoId;
         ++near, ++index) {
      if (index == disturbed.size()) disturbed.push_back({near, {false, 0, 0}});
      Changes &changes = disturbed[index].changes;
      if (near == position) changes.here = true;
      if (near < position) changes.right |= uint64_t{1} << (position - near - 1);
      if (near > position) changes.left |= uint64_t{1} << (near - position - 1);
    }
  }
  return disturbed;
}

void Search::count_disturbed(std::span<const Disturbed> disturbed, int32_t sign) {
  for (const auto &[position, changes] : disturbed) {
    Group &group = group_at(position);
    if (!group.trie) continue;
    group.trie->count(position, sign, changes);
    if (!std::exchange(group.is_unsettled, true)) unsettled_.push_back(&group);
  }
}

// A refused rule gets another chance when it matches near a change, before or after it.
void Search::restore_refused(std::span<const uint32_t> changed) {
  std::erase_if(refused_, [&](const Refused &refused) {
    const std::vector<Test> &tests = refused.rule.tests;
    const size_t before =
        tests.empty() ? 0 : static_cast<size_t>(std::max(-tests.front().offset, 0));
    const size_t after =
        std::max(refused.rule.from.size(),
                 tests.empty() ? 0 : static_cast<size_t>(std::max(tests.back().offset + 1, 0)));
    const bool is_near = std::ranges::any_of(changed, [&](size_t position) {
      for (size_t start = position + 1 - std::min(position, after); start <= position + before;
           ++start) {
        if (matches(refused.rule, start)) return true;
      }
      return false;
    });
    if (!is_near) return false;
    Group &group = groups_[refused.group];
    group.trie->restore(refused.candidate);
    if (!std::exchange(group.is_unsettled, true)) unsettled_.push_back(&group);
    return true;
  });
}

void Search::apply(const Rule &rule, std::span<const uint32_t> starts) {
  std::vector<uint32_t> changed;
  std::vector<Id> chunks;
  for (const uint32_t start : starts) {
    for (uint32_t index = 0; index < rule.from.size(); ++index) {
      if (rule.from[index] == rule.to[index]) continue;
      changed.push_back(start + index);
      chunks.push_back(rule.to[index]);
    }
  }
  const std::vector<Disturbed> disturbed = find_disturbed(changed);
  restore_refused(changed);
  count_disturbed(disturbed, -1);
  for (size_t index = 0; index < changed.size(); ++index) {
    leave(changed[index]);
    layers_.set_current(changed[index], chunks[index]);
    enter(changed[index]);
  }
  count_disturbed(disturbed, 1);
  restore_refused(changed);
  for (Group *group : unsettled_) {
    group->trie->settle();
    group->is_unsettled = false;
  }
  unsettled_.clear();
}

std::optional<Search::Step> Search::step() {
  while (Group *group = find_best()) {
    Step step = {group->trie->rule(*group->trie->best()), 0};
    const Rule &rule = step.rule;
    const std::vector<uint32_t> starts = find_matches(rule, *group);
    int64_t fall = 0;
    int32_t most = 0;
    for (const uint32_t start : starts) {
      int32_t gain = 0;
      for (size_t index = 0; index < rule.to.size(); ++index) {
        gain +=
            layers_.weight_of(start + index, rule.to[index]) - layers_.weights(start + index).kept;
      }
      fall += gain;
      if (gain > most) step.example = start;
      most = std::max(most, gain);
    }
    if (fall > 0) {
      apply(rule, starts);
      return step;
    }
    refused_.push_back(
        {static_cast<size_t>(group - groups_.data()), group->trie->set_aside(), rule});
  }
  return std::nullopt;
}

std::vector<Rule> Search::shortest_best(size_t limit) && {
  std::vector<Rule> rules;
  Candidate first;
  for (Group *group = find_best(); group != nullptr && rules.size() < limit; group = find_best()) {
    const Candidate next = *group->trie->best();
    if (rules.empty()) first = next;
    if (next.score < first.score || next.precedence.size > first.precedence.size ||
        next.precedence.span > first.precedence.span)
      break;
    // A symbol in no class is found both as itself and as its own class.
    if (rules.empty() || next.precedence != first.precedence)
      rules.push_back(group->trie->rule(next));
    first = next;
    min_score_ = first.score;
    group->trie->drop_best();
  }
  return rules;
}

}  // namespace strlearn::rules
