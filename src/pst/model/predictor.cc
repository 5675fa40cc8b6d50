#include "pst/model/predictor.h"

namespace strlearn::pst {

Predictor::Predictor(Tree tree, const View *view)
    : tree_(std::move(tree)), view_(view), first_children_(tree_.first_children()) {
  const Outcomes &outcomes = tree_.outcomes();
  base_.assign(outcomes.width(),
               outcomes.uniform() * (outcomes.interpolates() ? tree_[0].backoff : 1));
  for (uint32_t edge = 0; outcomes.interpolates() && edge < tree_.end_edge(0); ++edge)
    base_[tree_.symbol(edge)] += tree_.share(edge);
  for (Symbol symbol = 0; symbol < outcomes.width(); ++symbol) {
    if (outcomes.contains(symbol)) ranking_.push_back(symbol);
  }
  std::ranges::stable_sort(ranking_, std::greater(), [&](Symbol symbol) { return base_[symbol]; });
}

uint32_t Predictor::context_of(std::span<const Symbol> history) const {
  const Symbol *position = history.data() + history.size();
  const size_t letters = view_ == nullptr ? 0 : count_last_letters(history);
  uint32_t context = 0;
  for (size_t depth = 0; first_children_[context] < first_children_[context + 1]; ++depth) {
    const Symbol symbol =
        view_ == nullptr ? *(position - depth - 1) : view_->symbol_at(position, letters, depth);
    const std::span children(&tree_[first_children_[context]],
                             first_children_[context + 1] - first_children_[context]);
    const auto child = std::ranges::lower_bound(children, symbol, {}, &Context::symbol);
    if (child == children.end() || child->symbol != symbol) break;
    context = static_cast<uint32_t>(&*child - &tree_[0]);
  }
  return context;
}

}  // namespace strlearn::pst
