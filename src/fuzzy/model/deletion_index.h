// Finds the words within one or two edits of a string, by the symmetric deletion of FastSS and
// SymSpell.
//
// Two strings that are one edit apart become equal once each loses at most one symbol, whether that
// edit is a substitution, an extra or a missing symbol, or a transposition:
//
//   observed  recieve   less its i   receve
//   word      receive   less its i   receve
//
// So each word is filed under everything that a deletion leaves of it, and a look-up tries
// everything that a deletion leaves of the input. Case and accents are ignored. With two deletions
// the keys would grow with the square of the length, so that index files only the first symbols,
// once for each run of words that share them.
//
// Keys are not stored. An entry is a word's number, with as many bits of its key's hash as fit
// beside it, so a look-up may also give a word that is not near.
#pragma once

#include "base/strings.h"
#include "fuzzy/model/spellings.h"

namespace strlearn::fuzzy {

enum class Deletions : uint8_t { kOne, kTwo };

class DeletionIndex {
 public:
  // How many of a word's first symbols the index of two deletions files.
  static constexpr size_t kPrefixLength = 8;

  // What a look-up needs, kept by the caller so that it allocates nothing once warm.
  struct Scratch {
    std::vector<uint64_t> keys;
    Array<uint32_t> hits;
  };

  // The spellings must outlive this.
  DeletionIndex(const Spellings &spellings, Deletions deletions);

  // The words that share a key with the string, some more than once; valid until the scratch is
  // used again. Stops at about `most`. For two deletions each stands for the words up to
  // end_of_run().
  std::span<const uint32_t> find(std::span<const Skeleton> symbols, size_t most,
                                 Scratch &scratch) const;
  // Starts the cache misses that looking up each of these texts will have, if it is ASCII. Those of
  // one look-up follow each other, but those of several can overlap.
  void prefetch(StringsView texts, Scratch &scratch) const;
  uint32_t end_of_run(uint32_t word) const { return word + run_lengths_[word]; }

 private:
  void prefetch_buckets(std::span<const uint64_t> keys) const;
  void find_runs(const Spellings &spellings);
  template <typename Visit>
  void for_each_key(const Spellings &spellings, const Visit &visit) const;
  size_t bucket_of(uint64_t key) const { return (key >> 32U) * buckets_ >> 32U; }
  uint32_t fingerprint_of(uint64_t key) const { return static_cast<uint32_t>(key) & ~word_mask_; }

  Deletions deletions_;
  uint32_t word_mask_;
  size_t buckets_ = 0;
  Array<uint32_t> starts_;  // of each bucket among the entries
  Array<uint32_t> entries_;
  std::vector<uint8_t> run_lengths_;  // 0 for a word that does not begin a run
};

}  // namespace strlearn::fuzzy
