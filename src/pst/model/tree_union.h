// The contexts that any of several trees has, as one tree.
#pragma once

#include "pst/model/tree.h"

namespace strlearn::pst {

struct TreeUnion {
  struct Node {
    uint32_t parent;
    Symbol symbol;
    uint32_t first_member;
  };
  // A tree that has the context. A child's members are among its parent's.
  struct Member {
    uint32_t tree;
    uint32_t context;
  };

  explicit TreeUnion(std::span<const Tree> trees);

  uint32_t size() const { return static_cast<uint32_t>(nodes.size() - 1); }
  // In the order of the trees.
  std::span<const Member> members_of(uint32_t node) const {
    return {members.data() + nodes[node].first_member,
            members.data() + nodes[node + 1].first_member};
  }

  Array<Node>
      nodes;  // in the order of a Tree's contexts, and one more to end the last one's members
  Array<Member> members;
};

}  // namespace strlearn::pst
