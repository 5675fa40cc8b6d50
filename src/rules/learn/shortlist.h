// The first few of the rules with the best score. There may be quadratically many of those.
#pragma once

#include <algorithm>
#include <vector>

#include "rules/learn/precedence.h"

namespace strlearn::rules {

class Shortlist {
 public:
  Shortlist(const RuleSet &set, size_t limit) : set_(set), limit_(limit) {}

  // Whether a rule of this size could still be among them. If not, it counts as left out.
  bool has_room_for(size_t size) {
    is_cut_ = is_cut_ || size > cutoff_;
    return size <= cutoff_;
  }

  void add(Rule rule) {
    held_ += rules_.emplace_back(precedence_of(set_, rule), std::move(rule)).first.size;
    if (rules_.size() > 2 * limit_ || held_ > 2 * kMaxSymbols) trim();
  }

  // After finish(): whether any rule was left out.
  bool is_cut() const { return is_cut_; }

  std::vector<Rule> finish() {
    trim();
    std::vector<Rule> rules;
    rules.reserve(rules_.size());
    for (Ranked &ranked : rules_) rules.push_back(std::move(ranked.second));
    return rules;
  }

 private:
  using Ranked = std::pair<Precedence, Rule>;

  // Very long rules make the list shorter.
  static constexpr size_t kMaxSymbols = size_t{1} << 21U;

  void trim() {
    std::ranges::sort(rules_, {}, &Ranked::first);
    size_t kept = 0;
    for (held_ = 0; kept < std::min(rules_.size(), limit_) && held_ < kMaxSymbols; ++kept)
      held_ += rules_[kept].first.size;
    if (kept == rules_.size()) return;
    rules_.resize(kept);
    is_cut_ = true;
    // Among such long rules, the order within one size is not worth the time that it takes.
    cutoff_ = rules_.back().first.size - (kept < limit_ ? 1 : 0);
  }

  const RuleSet &set_;
  size_t limit_;
  size_t held_ = 0;
  bool is_cut_ = false;
  size_t cutoff_ = SIZE_MAX;
  std::vector<Ranked> rules_;
};

}  // namespace strlearn::rules
