#include "fuzzy/query/sweep.h"

#include <cassert>

namespace strlearn::fuzzy {

void Sweep::run(Scorer &scorer) {
  const std::span<const Node> tree = scorer.dictionary().tree(false);
  Columns &columns = scorer.columns();
  path_.clear();
  ancestors_.assign(1, {0, 1, columns.membership(0)});
  for (uint32_t place = 0;; ++place) {
    assert(ancestors_.size() == path_.size() + 1);
    const Node &node = tree[place];
    const Ancestor parent = ancestors_.back();
    const double floor = prunes_ ? scorer.ranking().floor(scorer.most_prior(node.rarity)) : 0;
    if (node.letter == 0) {
      if (parent.membership >= floor) scorer.offer(node.next, parent.membership);
    } else {
      path_.push_back(node.letter);
      const double inherited = scorer.extent() == Extent::kBeginning ? parent.membership : 0;
      const double highest = columns.extend(path_, prunes_ ? std::max(floor, inherited) : 0);
      const double membership = std::max(inherited, columns.membership(path_.size()));
      // An edit of two letters passes over this node, from its parent.
      const double reach = std::max({highest, parent.highest, inherited});
      if (node.is_leaf()) {
        if (membership >= floor) scorer.offer(node.next, membership);
      } else if (reach > 0 && reach >= floor) {
        ancestors_.push_back({place, highest, membership});
        place = node.next - 1;
        continue;
      }
      path_.pop_back();
    }
    for (; tree[place].is_last(); ancestors_.pop_back(), path_.pop_back()) {
      if (path_.empty()) return;
      place = ancestors_.back().place;
    }
  }
}

}  // namespace strlearn::fuzzy
