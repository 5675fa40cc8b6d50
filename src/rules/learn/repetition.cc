#include "rules/learn/repetition.h"

#include <xxhash.h>

namespace strlearn::rules {
namespace {

// Finds the first position with the same values within `reach` of it, by a hash of 64 bits.
template <typename Value>
class FirstAlike {
 public:
  FirstAlike(std::span<const Value> values, size_t reach) : values_(values), reach_(reach) {}

  uint32_t operator()(uint32_t position) {
    const size_t before = std::min<size_t>(position, reach_);
    const size_t size = std::min(before + 1 + reach_, values_.size() - (position - before));
    const uint64_t hash =
        XXH3_64bits_withSeed(&values_[position - before], size * sizeof(Value), before);
    const auto high = static_cast<uint32_t>(hash >> 32U);
    const auto low = static_cast<uint32_t>(hash);
    if (firsts_.find(high, low) == PairMap::kAbsent) firsts_.set(high, low, position);
    return firsts_.find(high, low);
  }

 private:
  std::span<const Value> values_;
  size_t reach_;
  PairMap firsts_;
};

}  // namespace

size_t count_surroundings(const Layers &layers, size_t reach) {
  FirstAlike<Id> first_alike({layers.column(Attribute::kInput), layers.size()}, reach);
  size_t count = 0;
  for (uint32_t position = 0; position < layers.size(); ++position)
    count += first_alike(position) == position ? 1U : 0U;
  return count;
}

Members Representatives::of(const Members &members, const Layers &layers, size_t reach) {
  fingerprints_.resize(layers.size());
  for (size_t position = 0; position < layers.size(); ++position)
    fingerprints_[position] = layers.fingerprint(position);
  multiplicities_.assign(layers.size(), 0);
  all_.clear();
  with_errors_.clear();
  FirstAlike<uint64_t> first_alike(fingerprints_, reach);
  for (const uint32_t position : members.all) {
    if (multiplicities_[first_alike(position)]++ > 0) continue;
    all_.push_back(position);
    if (layers.weights(position).has_errors()) with_errors_.push_back(position);
  }
  return {all_, with_errors_, multiplicities_.data()};
}

}  // namespace strlearn::rules
