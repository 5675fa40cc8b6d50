// Error-driven learning: finds the best rule, applies it, and re-scores only what it changed.
//
// Each chunk has a pattern trie, explored just deep enough to show that it holds nothing better.
#pragma once

#include <memory>
#include <optional>

#include "rules/learn/explorer.h"

namespace strlearn::rules {

class Search {
 public:
  // Rewrites `layers` as it goes.
  Search(const RuleSet &set, Layers &layers, const Parameters &parameters, Monitor &monitor);

  struct Step {
    Rule rule;
    size_t example;  // a position that it mended
  };
  // Applies the best rule that lowers the errors. Nothing if none scores min-score.
  std::optional<Step> step();

  // The rules with the best score that are as short as the first, at most `limit` of them.
  std::vector<Rule> shortest_best(size_t limit) &&;

 private:
  struct Group {
    Id focus = kNoId;
    Members members;
    int64_t errors = 0;
    std::unique_ptr<PatternTrie> trie;
    bool is_unsettled = false;
  };
  // A rule whose matches overlap or meet third strings may score well and yet mend nothing.
  struct Refused {
    size_t group = 0;
    Candidate candidate;
    Rule rule;
  };
  struct Disturbed {
    uint32_t position;
    Changes changes;
  };

  Group &group_at(size_t position) { return groups_[group_of_[layers_.current(position)]]; }
  void add_group(Id chunk);
  void enter(uint32_t position);
  void leave(uint32_t position);

  Group *find_best();
  void deepen(std::span<Group *const> groups, int32_t floor);
  void drop_trie(Group &group);

  bool matches(const Rule &rule, size_t start) const;
  std::vector<uint32_t> find_matches(const Rule &rule, const Group &group) const;
  std::vector<Disturbed> find_disturbed(std::span<const uint32_t> changed) const;
  void count_disturbed(std::span<const Disturbed> disturbed, int32_t sign);
  void apply(const Rule &rule, std::span<const uint32_t> starts);
  void restore_refused(std::span<const uint32_t> changed);

  Layers &layers_;
  SearchSpace space_;
  int32_t min_score_;
  std::vector<Group> groups_;
  std::vector<uint32_t> group_of_;  // by chunk
  Array<uint32_t> places_;          // of each position in its group's two lists
  Array<uint32_t> error_places_;
  std::vector<Refused> refused_;
  std::vector<Group *> unsettled_;
  std::vector<Explorer> explorers_;
};

}  // namespace strlearn::rules
