#include "pst/query/distribution.h"

namespace strlearn::pst {

std::span<const Candidate> Distribution::best(const Model::Class &owner, uint32_t context,
                                              size_t top) {
  const Tree &tree = owner.tree;
  places_.resize(tree.outcomes().width());
  candidates_.clear();
  const auto is_candidate = [&](Symbol symbol) {
    return places_[symbol] < candidates_.size() && candidates_[places_[symbol]].symbol == symbol;
  };

  double weight = 1;
  const bool interpolates = tree.outcomes().interpolates();
  for (bool more = context != 0 || !interpolates; more && weight > 0;) {
    for (uint32_t edge = tree.first_edge(context); edge < tree.end_edge(context); ++edge) {
      const Symbol symbol = tree.symbol(edge);
      if (!is_candidate(symbol)) {
        places_[symbol] = static_cast<uint32_t>(candidates_.size());
        candidates_.push_back({symbol, 0});
      }
      candidates_[places_[symbol]].probability += weight * tree.share(edge);
    }
    weight *= tree[context].backoff;
    context = tree[context].parent;
    more = interpolates && context != 0;
  }

  if (top == 0 || top > owner.ranking.size()) top = owner.ranking.size();
  // Whatever is not a candidate yet has only its base probability, so ranks as it does there.
  for (const Symbol symbol : std::span(owner.ranking).first(top)) {
    if (!is_candidate(symbol)) candidates_.push_back({symbol, 0});
  }
  for (Candidate &candidate : candidates_)
    candidate.probability += weight * owner.base[candidate.symbol];
  std::ranges::partial_sort(candidates_, candidates_.begin() + static_cast<ptrdiff_t>(top),
                            [](const Candidate &left, const Candidate &right) {
                              return left.probability != right.probability
                                         ? left.probability > right.probability
                                         : left.symbol < right.symbol;
                            });
  return std::span(candidates_).first(top);
}

}  // namespace strlearn::pst
