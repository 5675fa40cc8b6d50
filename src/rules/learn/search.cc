#include "rules/learn/search.h"

#include <algorithm>
#include <cassert>

#include "base/parallel.h"

namespace strlearn::rules {
namespace {

// Real words come nowhere near this: their surroundings nearly all differ, and a whole search reads
// each position some 100,000 times. On one letter repeated, where rules can creep along a string a
// few symbols at a time for hours, it is a few seconds.
uint64_t reads_allowed(size_t surroundings) {
  return (uint64_t{1} << 29U) + (uint64_t{surroundings} << 21U);
}

// Choosing representatives takes about as long as reading each position this many times.
constexpr size_t kChoosingReads = 32;

}  // namespace

Search::Search(const RuleSet &set, Layers &layers, const Parameters &parameters, Monitor &monitor)
    : layers_(layers),
      space_{set, layers, Grammar(parameters, layers, false)},
      wildcard_space_{set, layers, Grammar(parameters, layers, true)},
      min_score_(parameters.min_score),
      surroundings_(count_surroundings(layers, parameters.max_context)),
      limit_(reads_allowed(surroundings_), monitor),
      places_(layers.size()),
      error_places_(layers.size()),
      explorers_(parameters.settings.threads(), Explorer(layers, limit_)),
      representatives_(explorers_.size()) {
  for (uint32_t position = 0; position < layers.size(); ++position) {
    if (layers.current(position) != kNoId) enter(group_of(layers.current(position)), position);
  }
  for (const FrameIds frame : layers.frames()) add_wildcard_group(frame);
}

bool Search::is_repetitive() const { return kChoosingReads * surroundings_ < layers_.size(); }

Search::Group &Search::group_of(Id chunk) {
  if (chunk >= by_chunk_.size()) by_chunk_.resize(chunk + 1, nullptr);
  if (by_chunk_[chunk] == nullptr) {
    by_chunk_[chunk] =
        &groups_.emplace_back(Group{{chunk}, PositionSet(&places_), PositionSet(&error_places_)});
  }
  return *by_chunk_[chunk];
}

void Search::add_wildcard_group(FrameIds frame) {
  Group &group =
      groups_.emplace_back(Group{{kNoId, frame}, PositionSet(nullptr), PositionSet(nullptr)});
  wildcard_groups_.push_back(&group);
  for (uint32_t position = 0; position < layers_.size(); ++position) {
    if (fits(frame, position)) enter(group, position);
  }
}

bool Search::fits(FrameIds frame, size_t position) const {
  const RuleSet &set = space_.set;
  return position < layers_.size() && layers_.current(position) != kNoId &&
         !set.frame(frame).hole_in(set.texts[layers_.current(position)], set.joint()).empty();
}

template <typename Visit>
void Search::for_each_group_at(size_t position, const Visit &visit) {
  visit(group_of(layers_.current(position)));
  for (Group *group : wildcard_groups_) {
    if (fits(group->focus.frame, position)) visit(*group);
  }
}

void Search::enter(Group &group, uint32_t position) {
  const Layers::Weights weights = layers_.weights(position);
  group.all.add(position);
  if (weights.has_errors()) group.with_errors.add(position);
  group.errors += weights.total - weights.correct;
}

void Search::leave(Group &group, uint32_t position) {
  const Layers::Weights weights = layers_.weights(position);
  group.all.remove(position);
  if (weights.has_errors()) group.with_errors.remove(position);
  group.errors -= weights.total - weights.correct;
  assert(group.errors >= 0);
}

void Search::drop_trie(Group &group) {
  group.trie.reset();
  std::erase_if(rejected_, [&](const Rejected &rejected) { return rejected.group == &group; });
}

// Afterwards each of the groups shows its best rule, if that scores `floor` or more.
void Search::explore(std::span<Group *const> groups, int32_t floor) {
  for (Group *group : groups) {
    if (group->trie && group->trie->threshold() > floor) drop_trie(*group);
  }
  // Waking a thread costs more than a refresh does.
  const bool builds =
      std::ranges::count_if(groups, [](const Group *group) { return !group->trie; }) > 1;
  parallel_for(groups.size(), builds ? explorers_.size() : 1, [&](size_t index, size_t worker) {
    Group &group = *groups[index];
    Members members = {group.all.list(), group.with_errors.list()};
    if (is_repetitive()) {
      limit_.spend(kChoosingReads * layers_.size());
      members = representatives_[worker].of(members, layers_, space_.grammar.max_context());
    }
    if (group.trie) return explorers_[worker].refresh(*group.trie, members, floor);
    // Its threshold is half of what is needed now, so that the trie lasts for many rules.
    group.trie =
        std::make_unique<PatternTrie>(group.focus.frame.exists() ? wildcard_space_ : space_,
                                      group.focus, std::max(min_score_, floor - floor / 2));
    explorers_[worker].build(*group.trie, members);
  });
}

// Each round explores the groups whose bounds are in the top quarter. The rules that they turn up
// raise the best score, which often spares the others.
Search::Group *Search::find_best() {
  const auto bound = [](const Group &group) {
    return static_cast<int32_t>(
        group.trie ? std::min<int64_t>(group.trie->missing_bound(), group.errors) : group.errors);
  };
  for (std::vector<Group *> open;; open.clear()) {
    Group *best = nullptr;
    int32_t highest_bound = 0;
    for (Group &group : groups_) {
      highest_bound = std::max(highest_bound, bound(group));
      if (group.trie && group.trie->best() != nullptr &&
          (best == nullptr || *best->trie->best() < *group.trie->best()))
        best = &group;
    }
    const int32_t score = std::max(best != nullptr ? best->trie->best()->score : 0, min_score_);
    if (highest_bound < score) return best;
    const int32_t floor = std::max(score, highest_bound - highest_bound / 4);
    for (Group &group : groups_) {
      if (bound(group) >= floor) open.push_back(&group);
    }
    explore(open, floor);
  }
}

bool Search::matches(const Rule &rule, size_t start) const {
  if (!std::ranges::all_of(rule.tests,
                           [&](const Test &test) { return layers_.holds(test, start); }))
    return false;
  if (rule.matched.exists()) return fits(rule.matched, start);
  for (size_t index = 0; index < rule.from.size(); ++index) {
    if (!layers_.holds({static_cast<int32_t>(index), Attribute::kCurrent, rule.from[index]}, start))
      return false;
  }
  return true;
}

// Where the rule fires: leftmost first, without overlap. The group's positions are those of the
// first chunk that it changes.
std::vector<uint32_t> Search::find_matches(const Rule &rule, const Group &group) {
  const auto unchanged = static_cast<uint32_t>(
      rule.matched.exists() ? 0
                            : std::ranges::mismatch(rule.from, rule.to).in1 - rule.from.begin());
  limit_.spend(group.all.list().size() * (rule.from.size() + rule.tests.size()));
  std::vector<uint32_t> starts;
  for (const uint32_t position : group.all.list()) {
    if (position > unchanged && matches(rule, position - unchanged))
      starts.push_back(position - unchanged);
  }
  std::ranges::sort(starts);
  size_t kept = 0;
  for (const uint32_t start : starts) {
    if (kept == 0 || starts[kept - 1] + rule.from.size() <= start) starts[kept++] = start;
  }
  starts.resize(kept);
  return starts;
}

// Ascending.
std::vector<Search::Rewrite> Search::find_rewrites(const Rule &rule,
                                                   std::span<const uint32_t> starts) {
  const RuleSet &set = space_.set;
  text::Splitter normalizer(set.conventions.target_unit);
  std::string filled;
  std::vector<Rewrite> rewrites;
  for (const uint32_t start : starts) {
    for (uint32_t index = 0; index < rule.to.size(); ++index) {
      const Id current = layers_.current(start + index);
      Id chunk = rule.to[index];
      if (rule.written.exists()) {
        const std::string_view hole =
            set.frame(rule.matched).hole_in(set.texts[current], set.joint());
        set.frame(rule.written).fill(hole, set.joint(), filled);
        chunk = layers_.add_chunk(normalizer.normalize(filled));
      }
      if (chunk != current) rewrites.push_back({start + index, chunk});
    }
  }
  return rewrites;
}

// Ascending, and each once, with all the changes that it can see within its own string.
std::vector<Search::Affected> Search::find_affected(std::span<const Rewrite> rewrites) const {
  const uint32_t reach = space_.grammar.max_context();
  std::vector<Affected> affected;
  for (const auto [position, chunk] : rewrites) {
    uint32_t first = position;
    while (position - first < reach && layers_.current(first - 1) != kNoId) --first;
    // The last few entries are consecutive, so the earlier changes may have made those needed.
    const uint32_t known = affected.empty() ? first : std::max(first, affected.back().position + 1);
    size_t index = affected.size() - (known - first);
    for (uint32_t near = first; near <= position + reach && layers_.current(near) != kNoId;
         ++near, ++index) {
      if (index == affected.size()) affected.push_back({near, {false, 0, 0}});
      assert(affected[index].position == near);
      Changes &changes = affected[index].changes;
      if (near == position) changes.here = true;
      if (near < position) changes.right |= uint64_t{1} << (position - near - 1);
      if (near > position) changes.left |= uint64_t{1} << (near - position - 1);
    }
  }
  return affected;
}

void Search::mark_stale(Group &group) {
  if (!std::exchange(group.is_stale, true)) stale_.push_back(&group);
}

void Search::count_affected(std::span<const Affected> affected, int32_t sign) {
  for (const Affected &each : affected) {
    for_each_group_at(each.position, [&](Group &group) {
      if (!group.trie) return;
      group.trie->count(each.position, sign, each.changes);
      mark_stale(group);
    });
  }
}

// A rejected rule gets another chance when it matches near a change, before or after it.
void Search::readmit_near(std::span<const Rewrite> rewrites) {
  std::erase_if(rejected_, [&](const Rejected &rejected) {
    const std::vector<Test> &tests = rejected.rule.tests;
    const size_t before =
        tests.empty() ? 0 : static_cast<size_t>(std::max(-tests.front().offset, 0));
    const size_t after =
        std::max(rejected.rule.from.size(),
                 tests.empty() ? 0 : static_cast<size_t>(std::max(tests.back().offset + 1, 0)));
    const bool is_near = std::ranges::any_of(rewrites, [&](const Rewrite &rewrite) {
      const size_t position = rewrite.position;
      for (size_t start = position + 1 - std::min(position, after); start <= position + before;
           ++start) {
        if (matches(rejected.rule, start)) return true;
      }
      return false;
    });
    if (!is_near) return false;
    rejected.group->trie->readmit(rejected.candidate);
    mark_stale(*rejected.group);
    return true;
  });
}

void Search::apply(std::span<const Rewrite> rewrites) {
  // Walking a trie node by node for each of very many positions takes longer than building it anew
  // from their representatives.
  if (is_repetitive() && rewrites.size() > surroundings_) {
    for (Group &group : groups_) drop_trie(group);
  }
  const std::vector<Affected> affected = find_affected(rewrites);
  readmit_near(rewrites);
  count_affected(affected, -1);
  for (const Rewrite &rewrite : rewrites) {
    for_each_group_at(rewrite.position, [&](Group &group) { leave(group, rewrite.position); });
    layers_.set_current(rewrite.position, rewrite.chunk);
    for_each_group_at(rewrite.position, [&](Group &group) { enter(group, rewrite.position); });
  }
  count_affected(affected, 1);
  readmit_near(rewrites);
  for (Group *group : stale_) {
    group->trie->update();
    group->is_stale = false;
  }
  stale_.clear();
}

std::optional<Search::Step> Search::step() {
  while (Group *group = find_best()) {
    Step step = {group->trie->rule(*group->trie->best(), layers_), 0};
    const std::vector<Rewrite> rewrites = find_rewrites(step.rule, find_matches(step.rule, *group));
    int64_t fall_in_errors = 0;
    int32_t greatest = 0;
    for (const auto [position, chunk] : rewrites) {
      const int32_t gain = layers_.weight_of(position, chunk) - layers_.weights(position).correct;
      fall_in_errors += gain;
      if (gain > greatest) step.example = position;
      greatest = std::max(greatest, gain);
    }
    if (fall_in_errors <= 0) {
      rejected_.push_back({group, group->trie->reject_best(), step.rule});
      continue;
    }
    apply(rewrites);
    if (step.rule.written.exists() && layers_.add_frame(step.rule.written))
      add_wildcard_group(step.rule.written);
    return step;
  }
  return std::nullopt;
}

std::vector<Rule> Search::shortest_best(size_t limit) && {
  std::vector<Rule> rules;
  Candidate last;
  for (Group *group = find_best(); group != nullptr && rules.size() < limit; group = find_best()) {
    const Candidate next = *group->trie->best();
    if (rules.empty()) last = next;
    if (next.score < last.score || next.precedence.size > last.precedence.size ||
        next.precedence.span > last.precedence.span)
      break;
    // A symbol in no class is found both as itself and as its own class.
    if (rules.empty() || next.precedence != last.precedence)
      rules.push_back(group->trie->rule(next, layers_));
    last = next;
    min_score_ = last.score;
    group->trie->exclude_best();
  }
  return rules;
}

}  // namespace strlearn::rules
