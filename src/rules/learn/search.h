// Error-driven learning (Brill 1995): finds the best rule, applies it, and scores again only what
// that changed.
//
// The positions are grouped by their current chunk, and each group has a PatternTrie of the rules
// that rewrite it. Finding the best rule is branch and bound over the groups. A group without a
// trie can mend no more than its errors, and one with a trie knows a bound on the rules that it
// lacks. Only a group whose bound reaches the best score so far is explored further. Say the best
// rule known scores 40:
//
//   group   errors   its best   its bound on the rest
//   e       900      40         19                      nothing to do
//   a       700      31         55                      explore below the nodes that give 55
//   q       12       no trie    12                      needs no trie yet
//
// Wildcard rules have a group for each Frame, such as "?+s", which overlaps the groups of the
// chunks.
#pragma once

#include <deque>
#include <memory>
#include <optional>

#include "rules/learn/explorer.h"
#include "rules/learn/repetition.h"

namespace strlearn::rules {

class Search {
 public:
  // Rewrites `layers` as it goes.
  Search(const RuleSet &set, Layers &layers, const Parameters &parameters, Monitor &monitor);
  Search(const Search &) = delete;
  Search &operator=(const Search &) = delete;
  ~Search() = default;

  struct Step {
    Rule rule;
    size_t example;  // a position that it mended
  };
  // Applies the best rule that lowers the errors. Nothing if none scores min-score. On very
  // repetitive text it may throw WorkLimit::Reached, which leaves the layers as they were and this
  // search unusable.
  std::optional<Step> step();

  // The rules with the best score that are as short as the first, at most `limit` of them. Throws
  // as step() does.
  std::vector<Rule> shortest_best(size_t limit) &&;

 private:
  struct Group {
    Focus focus;
    PositionSet all;
    PositionSet with_errors;
    int64_t errors = 0;
    std::unique_ptr<PatternTrie> trie = {};
    bool is_stale = false;  // its trie needs update()
  };
  // A rule for a string may score well and yet mend nothing: its score counts matches that overlap,
  // and ignores those where the target is neither of its sides.
  struct Rejected {
    Group *group = nullptr;
    Candidate candidate;
    Rule rule;
  };
  // A position that a rule changes, and its new chunk.
  struct Rewrite {
    uint32_t position;
    Id chunk;
  };
  // A position from which some pattern could see a change.
  struct Affected {
    uint32_t position;
    Changes changes;
  };

  bool is_repetitive() const;
  Group &group_of(Id chunk);
  void add_wildcard_group(FrameIds frame);
  bool fits(FrameIds frame, size_t position) const;
  template <typename Visit>
  void for_each_group_at(size_t position, const Visit &visit);
  void enter(Group &group, uint32_t position);
  void leave(Group &group, uint32_t position);

  Group *find_best();
  void explore(std::span<Group *const> groups, int32_t floor);
  void drop_trie(Group &group);

  bool matches(const Rule &rule, size_t start) const;
  std::vector<uint32_t> find_matches(const Rule &rule, const Group &group);
  std::vector<Rewrite> find_rewrites(const Rule &rule, std::span<const uint32_t> starts);
  std::vector<Affected> find_affected(std::span<const Rewrite> rewrites) const;
  void count_affected(std::span<const Affected> affected, int32_t sign);
  void mark_stale(Group &group);
  void readmit_near(std::span<const Rewrite> rewrites);
  void apply(std::span<const Rewrite> rewrites);

  Layers &layers_;
  SearchSpace space_;
  SearchSpace wildcard_space_;
  int32_t min_score_;
  size_t surroundings_;  // distinct stretches of the input; see repetition.h
  WorkLimit limit_;
  std::deque<Group> groups_;
  std::vector<Group *> by_chunk_;
  std::vector<Group *> wildcard_groups_;
  Array<uint32_t> places_;  // where each position is in the lists of its chunk's group
  Array<uint32_t> error_places_;
  std::vector<Rejected> rejected_;
  std::vector<Group *> stale_;
  std::vector<Explorer> explorers_;  // for each thread
  std::vector<Representatives> representatives_;
};

}  // namespace strlearn::rules
