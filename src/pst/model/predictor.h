// One tree, made ready for giving whole distributions: for predicting and sampling.
#pragma once

#include "pst/model/view.h"

namespace strlearn::pst {

class Predictor {
 public:
  // `view` is null for an ordinary tree.
  Predictor(Tree tree, const View *view);

  const Tree &tree() const { return tree_; }
  // The deepest context that a text ends in. `history` is its last Forest::reach() symbols or more,
  // with markers for what lies before its start.
  uint32_t context_of(std::span<const Symbol> history) const;

  // Where backing off ends: the root's distribution, or the uniform one under a floor.
  std::span<const double> base() const { return base_; }
  // The outcomes, most probable in base() first.
  std::span<const Symbol> ranking() const { return ranking_; }

 private:
  Tree tree_;
  const View *view_;
  Array<uint32_t> first_children_;
  std::vector<double> base_;
  std::vector<Symbol> ranking_;
};

}  // namespace strlearn::pst
