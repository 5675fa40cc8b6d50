// Ranks the inflection classes that fit a lemma.
#pragma once

#include <limits>

#include "paradigm/model/model.h"

namespace strlearn::paradigm {

// Holds scratch memory, so each thread needs its own.
class ClassRanking {
 public:
  static constexpr double kNoPruning = std::numeric_limits<double>::infinity();

  struct Fit {
    uint32_t inflection_class;
    size_t first_value;
    double probability;
  };

  explicit ClassRanking(const Model &model) : model_(model) {}

  // Likeliest first. The lemma must outlive the result, which lasts until the next call. A class is
  // not even matched if, before its values are weighed, its log score is `margin` below a fit's.
  std::span<const Fit> rank(WordView lemma, double margin = kNoPruning);
  // The log of how many times likelier the model's corpus makes that lemma.
  double log_support() const { return log_support_; }

  const Paradigm &paradigm(const Fit &fit) const {
    return model_.set().paradigms[model_.classes()[fit.inflection_class].paradigm];
  }
  std::span<const WordView> values(const Fit &fit) const {
    return std::span(values_).subspan(fit.first_value, paradigm(fit).variables());
  }

 private:
  void score_classes(WordView lemma);
  bool add_fits(uint32_t number, WordView lemma);
  double normalize();
  void weigh_by_corpus();

  const Model &model_;
  Features features_;
  Matcher matcher_;
  std::vector<double> trait_scores_;
  std::vector<double> class_scores_;
  std::vector<uint32_t> candidates_;  // the classes whose lemmas end as this one does
  std::vector<Fit> fits_;             // until normalize(), with log scores
  std::vector<WordView> values_;
  double log_support_ = 0;
  Word form_;
  std::vector<uint64_t> keys_;
};

}  // namespace strlearn::paradigm
