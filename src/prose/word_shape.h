// Carries the capitals and apostrophes of a word over to its correction.
#pragma once

#include <string>
#include <string_view>

#include "base/utf8.h"
#include "text/letter_case.h"

namespace strlearn::prose {
using namespace fuzzy;

inline constexpr std::string_view kCurlyApostrophe = "\u2019";

enum class CasePattern : uint8_t { kLower, kTitle, kUpper, kMixed };

// The text must be UTF-8.
inline CasePattern case_pattern_of(std::string_view word) {
  size_t upper = 0;
  size_t lower = 0;
  bool starts_upper = false;
  for (size_t place = 0; place < word.size();) {
    const Decoded next = decode_utf8(word.substr(place));
    const text::CharacterKind kind = text::kind_of(next.code_point);
    starts_upper = starts_upper || (place == 0 && kind == text::CharacterKind::kUpper);
    upper += kind == text::CharacterKind::kUpper ? 1 : 0;
    lower += kind == text::CharacterKind::kLower ? 1 : 0;
    place += std::max<size_t>(next.length, 1);
  }
  if (upper == 0) return CasePattern::kLower;
  if (upper == 1 && starts_upper) return CasePattern::kTitle;
  return lower == 0 ? CasePattern::kUpper : CasePattern::kMixed;
}

// Only ever adds capitals, so a dictionary's own stay.
inline void append_in_case(std::string_view word, CasePattern pattern, std::string &out) {
  for (bool raises = pattern == CasePattern::kTitle || pattern == CasePattern::kUpper;
       raises && !word.empty(); raises = pattern == CasePattern::kUpper) {
    const Decoded first = decode_utf8(word);
    if (first.length == 0) break;
    text::append_utf8(text::upper_of(first.code_point), out);
    word.remove_prefix(first.length);
  }
  out += word;
}

// Replaces `form` by the word in lower case, with straight apostrophes.
inline void to_dictionary_form(std::string_view word, std::string &form) {
  text::to_lower(word, form);
  for (size_t place = 0; (place = form.find(kCurlyApostrophe, place)) != std::string::npos;)
    form.replace(place, kCurlyApostrophe.size(), "'");
}

// Appends a correction with that pattern, and with curly apostrophes if the original has one.
inline void append_like(std::string_view original, std::string_view correction, CasePattern pattern,
                        std::string &out) {
  size_t place = out.size();
  append_in_case(correction, pattern, out);
  if (original.find(kCurlyApostrophe) == std::string_view::npos) return;
  while ((place = out.find('\'', place)) != std::string::npos)
    out.replace(place, 1, kCurlyApostrophe);
}

// The bytes that a final "'s" takes, else 0. Dictionaries seldom list possessives.
inline size_t possessive_size(std::string_view word) {
  if (!word.ends_with('s') && !word.ends_with('S')) return 0;
  word.remove_suffix(1);
  return word.ends_with('\'')               ? 2
         : word.ends_with(kCurlyApostrophe) ? kCurlyApostrophe.size() + 1
                                            : 0;
}

}  // namespace strlearn::prose
