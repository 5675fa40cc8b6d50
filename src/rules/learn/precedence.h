// The order among rules of equal score: the shorter first, then the one that rewrites fewer
// symbols, then the one whose tests are nearer and plainer, then by a hash of the rule's text.
//
// Each part is a sum over the rule's tests, so a search can keep it as the rule grows.
#pragma once

#include "rules/model/rule_set.h"

namespace strlearn::rules {

struct Precedence {
  uint32_t size = 0;
  uint32_t span = 0;
  uint32_t rank = 0;
  uint64_t hash = 0;

  auto operator<=>(const Precedence &) const = default;

  // Offsets count from the first symbol that the rule changes.
  void add_test(const RuleSet &set, const Test &test);
  void add_from(const RuleSet &set, int32_t offset, Id chunk);
  void add_to(const RuleSet &set, int32_t offset, Id chunk);
  // For a wildcard rule, in place of those two.
  void add_matched(Frame frame);
  void add_written(Frame frame);
};

Precedence precedence_of(const RuleSet &set, const Rule &rule);

}  // namespace strlearn::rules
