#include "pst/learn/kneser_ney.h"

#include "base/parallel.h"

namespace strlearn::pst {

void KneserNey::adjust_counts(const CountTree &tree, Array<double> &counts) const {
  counts.assign(tree.edges.size(), 0);
  // Children come after parents, so a node's corrections are complete when it is reached.
  for (size_t index = tree.nodes.size(); index-- > 0;) {
    const CountTree::Node &node = tree.nodes[index];
    for (size_t edge = node.first_edge; edge < node.first_edge + node.degree; ++edge) {
      const double raw = tree.edges[edge].count;
      counts[edge] += raw;
      if (index > 0) counts[tree.edges[edge].parent] += passed_up(node, counts[edge]) - raw;
    }
  }
}

Mixture smooth_kneser_ney(const CountTree &tree, const KneserNey &model, size_t threads) {
  Mixture mixture = {{}, Array<double>(tree.nodes.size())};
  model.adjust_counts(tree, mixture.shares);
  parallel_ranges(tree.nodes.size(), kNodeGrain, threads, [&](size_t begin, size_t end) {
    for (size_t index = begin; index < end; ++index) {
      const CountTree::Node &node = tree.nodes[index];
      const Discounts &discounts = model.at(node);
      const std::span<double> counts(&mixture.shares[node.first_edge], node.degree);
      double total = discounts.strength;
      double freed = discounts.strength;
      for (double &count : counts) {
        const double discount = discounts.of(discount_mix(count));
        total += count;
        freed += discount;
        count -= discount;
      }
      for (double &count : counts) count /= total;
      mixture.backoffs[index] = freed / total;
    }
  });
  return mixture;
}

}  // namespace strlearn::pst
