// How plausible each edit is, from 0 to 1.
//
// An edit turns up to two letters of a word into up to two observed symbols. One with a letter on
// both sides makes an extra or a missing symbol depend on the prefix: "l" for "ll".
#pragma once

#include <cstdint>
#include <span>

#include "base/pair_map.h"

namespace strlearn::fuzzy {

// Longer entries are skipped, and longer inputs get no answer.
inline constexpr size_t kLongestWord = 255;

// Letters count from 1, the most frequent first.
using Letter = uint16_t;
inline constexpr Letter kForeign = UINT16_MAX;

// Up to two letters: the first in the upper half if there are two; 0 for none.
using Gram = uint32_t;
constexpr Gram gram_of(Letter first, Letter second) { return Gram{first} << 16U | second; }
constexpr Letter first_of(Gram gram) { return static_cast<Letter>(gram >> 16U); }
constexpr Letter last_of(Gram gram) { return static_cast<Letter>(gram); }

// Bounds are widened by this factor, far more than rounding can move a product of 500 doubles, so
// that a word which ties with the bound is still weighed.
inline constexpr double kRoundingMargin = 1 - 1e-9;

struct Edit {
  Gram observed;
  Gram intended;
  double membership;
};

// For the edits that are not listed.
struct Defaults {
  double match = 1;
  double substitute = 0;
  double extra = 0;
  double missing = 0;
  double transpose = 0;
  double start = 1;    // a further factor on an error before any symbol has been read
  double variant = 0;  // of an observed letter in lower case, and its square without accents
};

class Memberships {
 public:
  // The edits must outlive this.
  Memberships(const Defaults &defaults, std::span<const Edit> edits)
      : defaults_(defaults), edits_(edits) {
    for (uint32_t place = 0; place < edits.size(); ++place)
      places_.set(edits[place].observed, edits[place].intended, place);
  }

  const Defaults &defaults() const { return defaults_; }
  std::span<const Edit> edits() const { return edits_; }

  double of(Gram observed, Gram intended) const {
    if (observed == intended) return first_of(observed) == 0 ? defaults_.match : 0;
    if (const uint32_t place = places_.find(observed, intended); place != PairMap::kAbsent)
      return edits_[place].membership;
    if (first_of(observed | intended) != 0)
      return observed == gram_of(last_of(intended), first_of(intended)) ? defaults_.transpose : 0;
    return observed == 0   ? defaults_.missing
           : intended == 0 ? defaults_.extra
                           : defaults_.substitute;
  }

 private:
  Defaults defaults_;
  std::span<const Edit> edits_;
  PairMap places_;
};

}  // namespace strlearn::fuzzy
