#include "pst/model/tree_union.h"

#include <algorithm>

#include "base/error.h"

namespace strlearn::pst {

// The union meets each tree's contexts in that tree's own order, so a cursor for each finds the
// children.
TreeUnion::TreeUnion(std::span<const Tree> trees) {
  size_t contexts = 0;
  for (const Tree &tree : trees) contexts += tree.size();
  if (contexts >= INT32_MAX)
    throw Error(Status::kLimit,
                "the labels have more than 2,147,483,647 contexts; raise min-count");
  nodes.reserve(contexts + 1);
  members.reserve(contexts);
  nodes.push_back({0, kGap, 0});
  for (uint32_t tree = 0; tree < trees.size(); ++tree) members.push_back({tree, 0});

  std::vector<uint32_t> next_child(trees.size(), 1);
  std::vector<uint32_t> next_member(trees.size(), 1);
  std::vector<uint64_t> children;  // a symbol, and in the lower half a tree
  for (uint32_t node = 0; node < nodes.size(); ++node) {
    const size_t first = nodes[node].first_member;
    const size_t end = node + 1 < nodes.size() ? nodes[node + 1].first_member : members.size();
    children.clear();
    for (const auto [number, context] : std::span(members).subspan(first, end - first)) {
      const Tree &tree = trees[number];
      for (uint32_t &child = next_child[number];
           child < tree.size() && tree[child].parent == context; ++child)
        children.push_back(uint64_t{tree[child].symbol} << 32U | number);
    }
    if (end - first > 1) std::ranges::sort(children);
    Symbol last = kGap;
    for (const uint64_t child : children) {
      const auto symbol = static_cast<Symbol>(child >> 32U);
      const auto number = static_cast<uint32_t>(child);
      if (std::exchange(last, symbol) != symbol)
        nodes.push_back({node, symbol, static_cast<uint32_t>(members.size())});
      members.push_back({number, next_member[number]++});
    }
  }
  nodes.push_back({0, kGap, static_cast<uint32_t>(members.size())});
}

}  // namespace strlearn::pst
