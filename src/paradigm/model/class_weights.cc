#include "paradigm/model/class_weights.h"

#include <algorithm>
#include <numeric>

namespace strlearn::paradigm {

// A counting sort by list. A trait is stored as the complement of its number.
ClassWeights::ClassWeights(std::span<const Weight> weights, const InflectionClasses &classes) {
  std::vector<uint32_t> numbers;
  numbers.reserve(weights.size());
  for (const Weight &weight : weights) {
    const bool is_trait = weight.subject >= classes.list.size();
    store::require(!is_trait || ~weight.subject < classes.traits, "paradigm.weights");
    uint32_t number = lists_.find(weight.feature, is_trait ? kTraits : kClasses);
    if (number == PairMap::kAbsent) {
      number = static_cast<uint32_t>(starts_.size());
      lists_.set(weight.feature, is_trait ? kTraits : kClasses, number);
      starts_.push_back(0);
    }
    ++starts_[numbers.emplace_back(number)];
  }
  starts_.push_back(0);
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  postings_.resize(weights.size());
  for (size_t index = weights.size(); index-- > 0;) {
    const auto [subject, feature, value] = weights[index];
    postings_[--starts_[numbers[index]]] = {std::min(subject, ~subject), value};
  }
}

float ClassWeights::of_class(uint32_t number, uint32_t feature) const {
  const std::span<const Posting> postings = list(feature, kClasses);
  const auto found = std::ranges::lower_bound(postings, number, {}, &Posting::subject);
  return found != postings.end() && found->subject == number ? found->value : 0;
}

}  // namespace strlearn::paradigm
