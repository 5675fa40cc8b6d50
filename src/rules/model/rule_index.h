// Finds the first rule that matches at a position, without trying each.
//
// The rules of one left-hand symbol form a trie of their tests. A node has a few probes, each a
// place and an attribute to look at, and the value found there leads to at most one child. So the
// work follows the tests that hold at a position, not the number of rules. The wildcard rules of
// one frame form a trie likewise.
#pragma once

#include <algorithm>
#include <array>

#include "base/pair_map.h"
#include "rules/model/rule_set.h"

namespace strlearn::rules {

class RuleIndex {
 public:
  static constexpr uint32_t kNoRule = UINT32_MAX;

  explicit RuleIndex(const RuleSet &set);

  // The first rule from `earliest` on that matches at `cell`, one of a string's cells, which have
  // an edge cell on each side. `stack` comes with the roots of the frames that its chunk fits.
  uint32_t first_match(const Cell *cell, uint32_t earliest, std::vector<uint32_t> &stack) const;

  struct WildcardRoot {
    FrameIds frame;
    uint32_t node = 0;
  };
  std::span<const WildcardRoot> wildcard_roots() const { return wildcard_roots_; }

  // How far to each side of its position a rule for this chunk looks at the current layer.
  struct Reach {
    uint32_t left = 0;
    uint32_t right = 0;
  };
  Reach reach(Id chunk) const {
    const Reach own = chunk < reaches_.size() ? reaches_[chunk] : Reach();
    return {std::max(own.left, wildcard_reach_.left), std::max(own.right, wildcard_reach_.right)};
  }
  Reach widest_reach() const { return widest_; }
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
  std::vector<WildcardRoot> wildcard_roots_;
  std::vector<Node> nodes_;  // and one more, which ends the lists
  std::vector<Probe> probes_;
  std::vector<uint32_t> rules_;
  PairMap children_;  // by probe and value
  std::vector<Reach> reaches_;
  Reach wildcard_reach_;
  Reach widest_;
  std::array<bool, kAttributes> used_{};
};

}  // namespace strlearn::rules
