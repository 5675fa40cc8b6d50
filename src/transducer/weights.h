// The weights of a trained transducer, as a hash table that is used in place.
//
// A feature's high bits pick a bucket. Each entry there is one 32-bit word: some low bits of its
// feature as a check, an action, and a weight of eight bits. The feature itself is not kept, so
// with 100 actions, which leave 17 bits for the check, about one look-up in 15,000 finds a weight
// that is not its own.
#pragma once

#include "base/array.h"
#include "transducer/actions.h"
#include "transducer/features.h"

namespace strlearn::transducer {

// A stored weight is from -127 to 127 of these. A score is the sum of some fifty weights, of which
// hardly any reaches 4.
inline constexpr float kWeightUnit = 1.0F / 32;

struct Weight {
  Feature feature;
  Action action;
  float value;
};

struct PackedWeights {
  Array<uint32_t> buckets;  // where each starts among the entries, and where the last ends
  Array<uint32_t> entries;
};

PackedWeights pack_weights(std::span<const Weight> weights, size_t actions);

class Weights {
 public:
  // Throws kModel unless the arrays are safe to use.
  Weights(std::span<const uint32_t> buckets, std::span<const uint32_t> entries, size_t actions);

  size_t size() const { return buckets_.back(); }
  // Adds the weights of the features to the score of each action.
  void add(std::span<const Feature> features, std::span<float> scores) const;
  // For features of a proposal, whose weights are all filed under action 0.
  float sum(std::span<const Feature> features) const;

 private:
  template <typename Take>
  void for_each(std::span<const Feature> features, const Take &take) const;

  std::span<const uint32_t> buckets_;
  std::span<const uint32_t> entries_;
  unsigned check_shift_;
};

}  // namespace strlearn::transducer
