// Finds the first rule that matches at a position, without trying each.
//
// The rules of one left-hand symbol form a trie of their tests. A node has a few probes, each a
// place and an attribute to look at, and the value found there leads to at most one child. So the
// work follows the tests that hold at a position, not the number of rules.
#pragma once

#include <array>

#include "base/pair_map.h"
#include "rules/model/rule_set.h"

namespace strlearn::rules {

class RuleIndex {
 public:
  static constexpr uint32_t kNoRule = UINT32_MAX;

  explicit RuleIndex(const RuleSet &set);

  // The first rule from `earliest` on that matches at `cell`, one of a string's cells, which have
  // an edge cell on each side. `stack` is scratch.
  uint32_t first_match(const Cell *cell, uint32_t earliest, std::vector<uint32_t> &stack) const;

  // How far to each side of its position a rule for this chunk looks at the current layer.
  struct Reach {
    uint32_t left = 0;
    uint32_t right = 0;
  };
  Reach reach(Id chunk) const { return reaches_[chunk]; }
  Reach widest_reach() const { return widest_; }
  bool has_rules_for(Id chunk) const { return chunk < roots_.size() && roots_[chunk] != kNoRule; }
  bool uses(Attribute attribute) const { return used_.at(index_of(attribute)); }

 private:
  struct Node {
    uint32_t first_probe;
    uint32_t first_rule;  // of those that end here, ascending
  };
  struct Probe {
    uint64_t filter;  // bit (value mod 64) of each value that has a child
    int32_t offset;
    uint32_t attribute;
    uint32_t earliest;  // of the rules below it; a node's probes ascend in this
    uint32_t latest;
  };
  class Builder;

  std::vector<uint32_t> roots_;  // by chunk
  std::vector<Node> nodes_;      // and one more, which ends the lists
  std::vector<Probe> probes_;
  std::vector<uint32_t> rules_;
  PairMap children_;  // by probe and value
  std::vector<Reach> reaches_;
  Reach widest_;
  std::array<bool, kAttributes> used_{};
};

}  // namespace strlearn::rules
