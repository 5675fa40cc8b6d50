// Ranks the inflection classes that fit a lemma.
#pragma once

#include "paradigm/model/model.h"

namespace strlearn::paradigm {

// Holds scratch memory, so each thread needs its own.
class ClassRanking {
 public:
  struct Fit {
    uint32_t inflection_class;
    size_t first_value;
    double probability;
  };

  explicit ClassRanking(const Model &model) : model_(model) {}

  // Likeliest first. The lemma must outlive the result, which lasts until the next call.
  std::span<const Fit> rank(WordView lemma);

  const Paradigm &paradigm(const Fit &fit) const {
    return model_.set().paradigms[model_.classes()[fit.inflection_class].paradigm];
  }
  std::span<const WordView> values(const Fit &fit) const {
    return std::span(values_).subspan(fit.first_value, paradigm(fit).variables());
  }

 private:
  const Model &model_;
  Features features_;
  Matcher matcher_;
  std::vector<double> trait_scores_;  // NaN until needed
  std::vector<Fit> fits_;
  std::vector<WordView> values_;
};

}  // namespace strlearn::paradigm
