// Compares words whatever their case, and carries a word's capitals over to its correction.
#pragma once

#include <string>
#include <string_view>

#include "text/splitter.h"

namespace strlearn::text {

inline constexpr std::string_view kCurlyApostrophe = "\u2019";

// All text here must be UTF-8.
enum class CasePattern : uint8_t { kLower, kTitle, kUpper, kMixed };
CasePattern case_pattern_of(std::string_view word);

// Holds scratch memory, so each thread needs its own. Results are valid until the same call recurs.
class CaseFolder {
 public:
  // What the spellings of one word have in common: full case folding, ligatures taken apart and
  // apostrophes straight. "Straße" and "STRASSE" have the key "strasse", and "cœur" has "coeur".
  std::string_view key(std::string_view word);
  // A key without accents and apostrophes, and with the dotless i dotted.
  std::string_view skeleton(std::string_view key);
  // The word as a dictionary would spell it, which keeps ß and has a final sigma.
  std::string_view lower(std::string_view word, bool is_turkic);

 private:
  Splitter folding_{Unit::kChars, Fold::kCase};
  std::string key_;
  std::string skeleton_;
  std::string lower_;
};

// How a word was written, beyond its letters.
struct Style {
  CasePattern pattern;
  bool is_turkic;  // the capital of i is İ
  bool has_curly_apostrophes;
};

// The style that a word shows, added to what is known of the text around it.
Style style_of(std::string_view word, bool is_turkic, bool has_curly_apostrophes);
// Only ever adds capitals, so a dictionary's own stay.
void append_in_style(std::string_view word, Style style, std::string &out);

}  // namespace strlearn::text
