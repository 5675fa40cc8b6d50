// The weights that rank inflection classes, indexed for looking at all classes at once.
//
// A lemma has some forty features, and each has weights for few of the classes and traits. So each
// feature lists those, and one pass over the lists scores every class.
#pragma once

#include "base/pair_map.h"
#include "paradigm/model/classes.h"

namespace strlearn::paradigm {

class ClassWeights {
 public:
  ClassWeights(std::span<const Weight> weights, const InflectionClasses &classes);

  // Each adds to the score of every class, or trait, by number.
  void add_to_classes(uint32_t feature, std::span<double> scores) const {
    add(list(feature, kClasses), scores);
  }
  void add_to_traits(uint32_t feature, std::span<double> scores) const {
    add(list(feature, kTraits), scores);
  }
  float of_class(uint32_t number, uint32_t feature) const;

 private:
  enum Subjects : uint8_t { kClasses, kTraits };
  struct Posting {
    uint32_t subject;
    float value;
  };

  static void add(std::span<const Posting> postings, std::span<double> scores) {
    for (const auto [subject, value] : postings) scores[subject] += value;
  }
  // Those of the classes ascend, as the learner stores them.
  std::span<const Posting> list(uint32_t feature, Subjects subjects) const {
    const uint32_t number = lists_.find(feature, subjects);
    if (number == PairMap::kAbsent) return {};
    return std::span(postings_).subspan(starts_[number], starts_[number + 1] - starts_[number]);
  }

  PairMap lists_;
  std::vector<uint32_t> starts_;
  std::vector<Posting> postings_;
};

}  // namespace strlearn::paradigm
