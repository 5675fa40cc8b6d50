// The words of a corpus, as evidence of which forms exist (Ahlberg, Forsberg and Hulden 2014).
//
// Each is one 64-bit number: a hash of its symbols in lower case, and in the low byte how often it
// occurred.
#pragma once

#include "paradigm/model/pattern.h"

namespace strlearn::paradigm {

class Attested {
 public:
  Attested() = default;
  // Ascending.
  explicit Attested(std::span<const uint64_t> entries) : entries_(entries) {}

  // With an empty low byte.
  static uint64_t key_of(WordView word);
  static uint64_t entry(uint64_t key, double count);

  size_t size() const { return entries_.size(); }

  // The key under which a form counts: its own, or if it has several words and is not listed as a
  // whole, that of the longest.
  uint64_t key_for(WordView form) const;
  // The log of how many times likelier the corpus makes a form; 0 if it lacks it.
  double log_odds(uint64_t key) const;

 private:
  std::span<const uint64_t> entries_;
};

}  // namespace strlearn::paradigm
