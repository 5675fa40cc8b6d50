// The first few of the rules with the best score. There may be quadratically many of those.
#pragma once

#include <algorithm>
#include <vector>

#include "rules/learn/precedence.h"

namespace strlearn::rules {

class Shortlist {
 public:
  Shortlist(const RuleSet &set, size_t limit) : set_(set), limit_(limit) {}

  // Whether a rule of this size could still be among them.
  bool has_room_for(size_t size) const { return size <= cutoff_; }

  void add(Rule rule) {
    rules_.emplace_back(precedence_of(set_, rule), std::move(rule));
    if (rules_.size() > 2 * limit_) trim();
  }

  std::vector<Rule> finish() && {
    trim();
    std::vector<Rule> rules;
    for (Ranked &ranked : rules_) rules.push_back(std::move(ranked.second));
    return rules;
  }

 private:
  using Ranked = std::pair<Precedence, Rule>;

  void trim() {
    std::ranges::sort(rules_, {}, &Ranked::first);
    if (rules_.size() < limit_) return;
    rules_.resize(limit_);
    cutoff_ = rules_.back().first.size;
  }

  const RuleSet &set_;
  size_t limit_;
  size_t cutoff_ = SIZE_MAX;
  std::vector<Ranked> rules_;
};

}  // namespace strlearn::rules
