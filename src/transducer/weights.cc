#include "transducer/weights.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>

#include "store/model_file.h"

namespace strlearn::transducer {
namespace {

constexpr unsigned kValueBits = 8;
// More would slow a look-up, and fewer would make the file larger.
constexpr size_t kEntriesPerBucket = 6;

// Read at a time. So many zeros follow the last entry.
constexpr size_t kBlockEntries = 8;

unsigned check_shift(size_t actions) {
  return kValueBits + static_cast<unsigned>(std::bit_width(actions - 1));
}

size_t bucket_of(Feature feature, size_t buckets) {
  return static_cast<size_t>(((feature >> 32U) * buckets) >> 32U);
}

}  // namespace

PackedWeights pack_weights(std::span<const Weight> weights, size_t actions) {
  const size_t buckets = weights.size() / kEntriesPerBucket + 1;
  PackedWeights packed;
  packed.buckets.assign(buckets + 1, 0);
  packed.entries.assign(weights.size() + kBlockEntries, 0);
  for (const Weight &weight : weights) ++packed.buckets[bucket_of(weight.feature, buckets)];
  std::partial_sum(packed.buckets.begin(), packed.buckets.end(), packed.buckets.begin());
  for (const auto &[feature, action, value] : weights) {
    const auto units =
        static_cast<int8_t>(std::clamp(std::lround(value / kWeightUnit), -127L, 127L));
    packed.entries[--packed.buckets[bucket_of(feature, buckets)]] =
        static_cast<uint32_t>(feature) << check_shift(actions) | action << kValueBits |
        static_cast<uint8_t>(units);
  }
  return packed;
}

Weights::Weights(std::span<const uint32_t> buckets, std::span<const uint32_t> entries,
                 size_t actions)
    : buckets_(buckets), entries_(entries), check_shift_(check_shift(actions)) {
  const uint32_t below_check = (1U << check_shift_) - 1;
  uint32_t highest = 0;
  for (const uint32_t entry : entries) highest = std::max(highest, entry & below_check);
  store::require(buckets.size() >= 2 && std::ranges::is_sorted(buckets) &&
                     buckets.back() + kBlockEntries == entries.size() &&
                     highest >> kValueBits < actions,
                 "transducer.weights");
}

// A look-up waits twice for memory, so all the features go through each wait together. Which
// entries match cannot be predicted, so they are gathered without a branch, a block at a time. A
// block may run on into the next bucket, whose entries have other checks.
template <typename Take>
void Weights::for_each(std::span<const Feature> features, const Take &take) const {
  const size_t buckets = buckets_.size() - 1;
  const uint32_t limit = 1U << check_shift_;
  for (const Feature feature : features) __builtin_prefetch(&buckets_[bucket_of(feature, buckets)]);
  for (const Feature feature : features) {
    const uint32_t *first = &entries_[buckets_[bucket_of(feature, buckets)]];
    __builtin_prefetch(first);
    __builtin_prefetch(first + kBlockEntries - 1);
  }
  std::array<uint32_t, 512> matches;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  size_t count = 0;
  const auto flush = [&] {
    for (const uint32_t match : std::span(matches).first(std::exchange(count, 0)))
      take(match >> kValueBits, kWeightUnit * static_cast<float>(static_cast<int8_t>(match)));
  };
  for (const Feature feature : features) {
    const size_t bucket = bucket_of(feature, buckets);
    const uint32_t check = static_cast<uint32_t>(feature) << check_shift_;
    size_t place = buckets_[bucket];
    do {
      for (const uint32_t entry : entries_.subspan(place).first<kBlockEntries>()) {
        matches[count] = entry ^ check;
        count += (entry ^ check) < limit ? 1U : 0U;
      }
      if (count + kBlockEntries > matches.size()) flush();
      place += kBlockEntries;
    } while (place < buckets_[bucket + 1]);
  }
  flush();
}

void Weights::add(std::span<const Feature> features, std::span<float> scores) const {
  for_each(features, [&](Action action, float value) { scores[action] += value; });
}

float Weights::sum(std::span<const Feature> features) const {
  float total = 0;
  for_each(features, [&](Action /*action*/, float value) { total += value; });
  return total;
}

}  // namespace strlearn::transducer
