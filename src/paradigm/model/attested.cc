#include "paradigm/model/attested.h"

#include <algorithm>
#include <cmath>

#include "text/letter_case.h"

namespace strlearn::paradigm {
namespace {

constexpr uint64_t kCountMask = 0xFF;

}  // namespace

uint64_t Attested::key_of(WordView word) {
  uint64_t hash = 0xCBF29CE484222325U;
  for (const char32_t symbol : word) {
    hash = (hash ^ text::lower_symbol(symbol)) * 0x9E3779B97F4A7C15U;
    hash ^= hash >> 32U;
  }
  return hash & ~kCountMask;
}

// The byte is how many times the count can be halved.
uint64_t Attested::entry(uint64_t key, double count) {
  return key | static_cast<uint64_t>(std::clamp(std::ilogb(std::max(count, 1.0)), 0, 255));
}

uint64_t Attested::key_for(WordView form) const {
  const uint64_t whole = key_of(form);
  if (form.find(' ') == WordView::npos || log_odds(whole) > 0) return whole;
  WordView longest;
  while (!form.empty()) {
    const WordView word = form.substr(0, form.find(' '));
    if (word.size() > longest.size()) longest = word;
    form.remove_prefix(std::min(word.size() + 1, form.size()));
  }
  return key_of(longest);
}

double Attested::log_odds(uint64_t key) const {
  // An estimate: a real form is some fifty times likelier to turn up than a wrong one, which does
  // as a typo or as another word, but seldom often. So each doubling of the count adds a little, up
  // to 256.
  constexpr double kOnce = 4;
  constexpr double kEachDoubling = 0.25;
  constexpr uint64_t kMostDoublings = 8;
  const auto found = std::ranges::lower_bound(entries_, key);
  if (found == entries_.end() || (*found & ~kCountMask) != key) return 0;
  return kOnce + kEachDoubling * static_cast<double>(std::min(*found & kCountMask, kMostDoublings));
}

}  // namespace strlearn::paradigm
