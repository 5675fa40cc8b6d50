#include "pst/model/costs.h"

namespace strlearn::pst {
namespace {

// Each value is a probability, and becomes its rounded cost.
void round_costs(std::span<float> values) {
  for (float &value : values) value = cost_of_ticks(ticks_of_probability(value));
}

// Single precision is ample here, and lets the costs take the place of the probabilities.
void fill_rounded(const Tree &tree, TreeCosts &costs) {
  const auto unseen = static_cast<float>(tree[0].backoff * tree.outcomes().uniform());
  for (uint32_t edge = 0; edge < tree.end_edge(0); ++edge)
    costs.edges[edge] = static_cast<float>(tree.share(edge)) + unseen;
  costs.backoffs[0] = 1;
  for (uint32_t context = 1; context < tree.size(); ++context) {
    const auto backoff = costs.backoffs[context] = static_cast<float>(tree[context].backoff);
    for (uint32_t edge = tree.first_edge(context), end = tree.end_edge(context); edge < end; ++edge)
      costs.edges[edge] =
          static_cast<float>(tree.share(edge)) + backoff * costs.edges[tree.link(edge)];
  }
  costs.edges[tree.edges()] = unseen;
  costs.edges.back() = 1;
  round_costs(costs.edges);
  round_costs(costs.backoffs);
}

void fill_exact(const Tree &tree, TreeCosts &costs) {
  std::ranges::transform(tree.edge_probabilities(), costs.edges.begin(), cost_of);
  costs.edges[tree.edges()] = cost_of(tree[0].backoff * tree.outcomes().uniform());
  costs.edges.back() = costs.backoffs[0] = 0;
  for (uint32_t context = 1; context < tree.size(); ++context) {
    costs.backoffs[context] =
        tree.outcomes().interpolates() ? cost_of(tree[context].backoff) : kImpossible;
  }
}

}  // namespace

TreeCosts::TreeCosts(const Tree &tree, bool is_rounded)
    : edges(tree.edges() + 2), backoffs(tree.size()), ceiling(max_cost(tree)) {
  is_rounded ? fill_rounded(tree, *this) : fill_exact(tree, *this);
}

}  // namespace strlearn::pst
