// The model that log odds compare with: plain frequencies of symbols over all labels.
#pragma once

#include "pst/model/costs.h"

namespace strlearn::pst {

class Background {
 public:
  explicit Background(const Outcomes &outcomes)
      : outcomes_(outcomes), counts_(outcomes.width()), labels_(outcomes.width()) {}

  // Once for each label that has seen the symbol.
  void add(Symbol symbol, double count) {
    counts_[symbol] += count;
    ++labels_[symbol];
    total_ += count;
  }

  // A label that never saw a symbol gives it up to the uniform probability. If its frequency were
  // lower still, text in a foreign script would look like that label. So a symbol that some label
  // lacks has at least the uniform probability here.
  Array<Cost> costs(size_t labels) const {
    Array<Cost> result(counts_.size(), 0);
    for (Symbol symbol = kBoundary; symbol < result.size(); ++symbol) {
      const double least = labels_[symbol] < labels ? outcomes_.uniform() : 0;
      result[symbol] = cost_of(std::max(least, counts_[symbol] / std::max(total_, 1.0)));
    }
    return result;
  }

 private:
  Outcomes outcomes_;
  std::vector<double> counts_;
  std::vector<size_t> labels_;
  double total_ = 0;
};

}  // namespace strlearn::pst
