#include "fuzzy/model/deletion_index.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstring>
#include <numeric>

#include "base/error.h"
#include "base/random.h"
#include "base/scan.h"

namespace strlearn::fuzzy {
namespace {

constexpr size_t kPrefixLength = DeletionIndex::kPrefixLength;
// A look-up compares this many entries at a time, without regard to where the bucket ends.
constexpr size_t kEntriesAStep = 8;
// On average, so that most buckets take one step and their starts a sixth of the memory.
constexpr size_t kEntriesABucket = 5;
constexpr size_t kMostKeys = kLongestWord + 1;
static_assert(kPrefixLength * (kPrefixLength + 1) / 2 < kMostKeys);

// A string hashes to the sum of its symbols, each times the random weight of its place. The symbols
// after a deletion take the weights of earlier places, so running sums give each key in one step.
constexpr auto kPlaceWeights = [] {
  std::array<uint64_t, kLongestWord + 2> weights{};  // from place -2
  Random random(1);
  for (uint64_t &weight : weights) weight = random.next() | 1U;
  return weights;
}();

// sums[n] is the hash of the first n symbols, had `deleted` symbols before them been left out.
void sum_up(std::span<const Skeleton> symbols, size_t deleted, uint64_t *sums) {
  sums[0] = 0;
  for (size_t place = 0; place < symbols.size(); ++place)
    sums[place + 1] = sums[place] + symbols[place] * kPlaceWeights[place + 2 - deleted];
}

// Deleting either of two equal neighbours leaves the same.
size_t differs_from_last(std::span<const Skeleton> symbols, size_t place) {
  return place == 0 || symbols[place] != symbols[place - 1] ? 1 : 0;
}

// These write the keys of a string, the longest first, and return how many there are.
size_t keys_less_one(std::span<const Skeleton> symbols, uint64_t *keys) {
  uint64_t key = 0;
  for (size_t place = 0; place < symbols.size(); ++place)
    key += symbols[place] * kPlaceWeights[place + 2];
  keys[0] = key;
  size_t count = 1;
  // Moves the gap from the last symbol to the first.
  uint64_t follower = 0;
  for (size_t place = symbols.size(); place-- > 0; follower = symbols[place]) {
    key += (follower - symbols[place]) * kPlaceWeights[place + 2];
    keys[count] = key;
    count += follower != symbols[place] ? 1U : 0U;
  }
  return count;
}

// A full prefix always loses two symbols: whatever shares a longer key with it shares a shorter
// one.
size_t keys_less_two(std::span<const Skeleton> symbols, uint64_t *keys) {
  symbols = symbols.first(std::min(symbols.size(), kPrefixLength));
  const size_t size = symbols.size();
  std::array<std::array<uint64_t, kPrefixLength + 1>, 3> sums;  // NOLINT(*-member-init)
  for (size_t deleted = 0; deleted < sums.size(); ++deleted)
    sum_up(symbols, deleted, sums[deleted].data());
  size_t count = 0;
  if (size + 2 <= kPrefixLength) keys[count++] = sums[0][size];
  for (size_t first = 0; first < size && size < kPrefixLength; ++first) {
    keys[count] = sums[0][first] + sums[1][size] - sums[1][first + 1];
    count += differs_from_last(symbols, first);
  }
  for (size_t first = 0; first < size; ++first) {
    const size_t is_new = differs_from_last(symbols, first);
    const uint64_t head = sums[0][first] - sums[1][first + 1] + sums[2][size];
    for (size_t second = first + 1; second < size; ++second) {
      keys[count] = head + sums[1][second] - sums[2][second + 1];
      count += is_new & (second == first + 1 ? 1 : differs_from_last(symbols, second));
    }
  }
  return count;
}

// Whether any of the next kEntriesAStep entries has it. These vectors are native to SSE2 and NEON.
bool has_fingerprint(const uint32_t *entries, uint32_t fingerprint, uint32_t word_mask) {
  using Four = uint32_t __attribute__((vector_size(16)));
  Four found = {};
  for (size_t place = 0; place < kEntriesAStep; place += 4) {
    Four four;
    std::memcpy(&four, entries + place, sizeof four);
    found |= reinterpret_cast<Four>((four & ~word_mask) == fingerprint);
  }
  std::array<uint64_t, 2> halves{};
  std::memcpy(halves.data(), &found, sizeof found);
  return (halves[0] | halves[1]) != 0;
}

size_t keys_of(std::span<const Skeleton> symbols, Deletions deletions, uint64_t *keys) {
  assert(symbols.size() <= kLongestWord);
  return deletions == Deletions::kOne ? keys_less_one(symbols, keys) : keys_less_two(symbols, keys);
}

}  // namespace

// Words are in byte order, so those with one prefix are neighbours.
void DeletionIndex::find_runs(const Spellings &spellings) {
  const auto prefix_of = [&](uint32_t word) {
    return spellings[word].first(std::min(spellings[word].size(), kPrefixLength));
  };
  run_lengths_.resize(spellings.size());
  for (uint32_t word = 0, first = 0; word < spellings.size(); ++word) {
    if (deletions_ == Deletions::kOne || run_lengths_[first] == UINT8_MAX ||
        !std::ranges::equal(prefix_of(word), prefix_of(first)))
      first = word;
    ++run_lengths_[first];
  }
}

template <typename Visit>
void DeletionIndex::for_each_key(const Spellings &spellings, const Visit &visit) const {
  std::array<Skeleton, kLongestWord> symbols{};
  std::array<uint64_t, kMostKeys + 1> keys{};
  for (uint32_t word = 0; word < spellings.size(); word = end_of_run(word)) {
    const std::span<const Letter> letters = spellings[word];
    for (size_t place = 0; place < letters.size(); ++place)
      symbols[place] = spellings.skeleton(letters[place]);
    const size_t count = keys_of({symbols.data(), letters.size()}, deletions_, keys.data());
    for (size_t index = 0; index < count; ++index) visit(keys[index], word);
  }
}

// A counting sort by bucket. Hashing every key twice is cheaper than keeping them.
DeletionIndex::DeletionIndex(const Spellings &spellings, Deletions deletions)
    : deletions_(deletions),
      word_mask_(static_cast<uint32_t>(std::bit_ceil(spellings.size()) - 1)) {
  find_runs(spellings);
  size_t most_entries = 0;
  for (uint32_t word = 0; word < spellings.size(); word = end_of_run(word)) {
    const size_t length = spellings[word].size();
    const size_t filed = std::min(length + 1, kPrefixLength);
    most_entries += deletions == Deletions::kOne ? length + 1 : filed * (filed - 1) / 2 + 1;
  }
  if (most_entries > INT32_MAX)
    throw Error(Status::kLimit, "the dictionary is too large for the quick search");
  buckets_ = most_entries / kEntriesABucket + 1;
  starts_.assign(buckets_ + 1, 0);
  for_each_key(spellings, [&](uint64_t key, uint32_t /*word*/) { ++starts_[bucket_of(key)]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  entries_.resize(starts_.back() + kEntriesAStep);
  std::fill(entries_.end() - kEntriesAStep, entries_.end(), 0);
  for_each_key(spellings, [&](uint64_t key, uint32_t word) {
    entries_[--starts_[bucket_of(key)]] = fingerprint_of(key) | word;
  });
  assert(starts_[0] == 0);
}

// The first pass starts the cache misses of all keys before the second waits for any of them.
// GCC drops the call of a function that only prefetches, unless it is inlined.
[[gnu::always_inline]] inline void DeletionIndex::prefetch_buckets(
    std::span<const uint64_t> keys) const {
  for (const uint64_t key : keys) __builtin_prefetch(&starts_[bucket_of(key)]);
  for (const uint64_t key : keys) {
    const uint32_t *first = &entries_[starts_[bucket_of(key)]];
    __builtin_prefetch(first);
    __builtin_prefetch(first + kEntriesAStep - 1);
  }
}

void DeletionIndex::prefetch(StringsView texts, Scratch &scratch) const {
  constexpr size_t kLongestPrefetched = 24;
  std::array<Skeleton, kLongestPrefetched> symbols{};
  scratch.keys.resize(2 * kMostKeys);
  size_t count = 0;
  for (size_t index = 0; index < texts.size() && count < kMostKeys; ++index) {
    const std::string_view text = texts[index].substr(0, symbols.size());
    for (size_t place = 0; place < text.size(); ++place)
      symbols[place] = static_cast<uint8_t>(to_lower(text[place]));
    count += keys_of({symbols.data(), text.size()}, deletions_, &scratch.keys[count]);
  }
  prefetch_buckets({scratch.keys.data(), count});
}

std::span<const uint32_t> DeletionIndex::find(std::span<const Skeleton> symbols, size_t most,
                                              Scratch &scratch) const {
  scratch.keys.resize(2 * kMostKeys);
  ensure_size(scratch.hits, most + kEntriesAStep);
  const std::span<const uint64_t> keys(scratch.keys.data(),
                                       keys_of(symbols, deletions_, scratch.keys.data()));
  prefetch_buckets(keys);
  uint32_t *hits = scratch.hits.data();
  const uint32_t word_mask = word_mask_;
  size_t count = 0;
  for (const uint64_t key : keys) {
    const uint32_t fingerprint = fingerprint_of(key);
    const size_t bucket = bucket_of(key);
    const uint32_t *entries = &entries_[starts_[bucket]];
    const uint32_t *end = &entries_[starts_[bucket + 1]];
    do {
      // Most keys are no word's.
      if (has_fingerprint(entries, fingerprint, word_mask)) {
        if (count >= most) return {hits, count};
        for (size_t step = 0; step < kEntriesAStep; ++step) {
          hits[count] = entries[step] ^ fingerprint;
          count += (entries[step] ^ fingerprint) <= word_mask ? 1U : 0U;
        }
      }
      entries += kEntriesAStep;
    } while (entries < end);
  }
  return {hits, count};
}

}  // namespace strlearn::fuzzy
