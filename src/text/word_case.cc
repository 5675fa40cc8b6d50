#include "text/word_case.h"

#include <utf8proc.h>

#include "base/utf8.h"
#include "text/letter_case.h"

namespace strlearn::text {
namespace {

constexpr int32_t kDottedCapitalI = U'İ';
constexpr int32_t kDotlessI = U'ı';
constexpr int32_t kFinalSigma = U'ς';
constexpr int32_t kDotAbove = 0x307;

// Removes the first character of a text, and returns it.
int32_t take_character(std::string_view &text) {
  const Decoded first = decode_utf8(text);
  text.remove_prefix(std::max<size_t>(first.length, 1));
  return first.code_point;
}

// Unicode's data that append_mapped() applies.
constexpr auto kTakeLigatureApart =
    static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT);
constexpr auto kFullFolding = UTF8PROC_CASEFOLD;

template <typename Map>
void append_mapped(int32_t character, utf8proc_option_t options, const Map &map, std::string &out) {
  std::array<int32_t, 4> parts{};  // a ligature or a folding has at most three
  const auto count =
      utf8proc_decompose_char(character, parts.data(), parts.size(), options, nullptr);
  for (const int32_t part : std::span(parts).first(static_cast<size_t>(count)))
    append_utf8(map(part), out);
}

bool is_latin_ligature(int32_t character) { return character >= 0xFB00 && character <= 0xFB06; }
bool is_greek(int32_t character) {
  return (character >= 0x370 && character < 0x400) || (character >= 0x1F00 && character < 0x2000);
}

// A word in Greek capitals has no accents, but keeps the diaeresis.
int32_t without_greek_accent(int32_t letter) {
  if (letter == U'ϊ' || letter == U'ΐ') return U'ϊ';
  if (letter == U'ϋ' || letter == U'ΰ') return U'ϋ';
  return is_greek(letter) ? base_of(letter) : letter;
}

void append_capital(int32_t letter, Style style, std::string &out) {
  if (letter == 'i' && style.is_turkic) return append_utf8(kDottedCapitalI, out);
  if (style.pattern == CasePattern::kTitle) return append_utf8(utf8proc_totitle(letter), out);
  if (kind_of(letter) != CharacterKind::kLower) return append_utf8(letter, out);
  // Where a capital is several letters, as that of ß is, they are those of the folding.
  append_mapped(without_greek_accent(letter), kFullFolding, upper_of, out);
}

}  // namespace

CasePattern case_pattern_of(std::string_view word) {
  size_t upper = 0;
  size_t lower = 0;
  bool starts_upper = false;
  for (bool is_first = true; !word.empty(); is_first = false) {
    const int32_t character = take_character(word);
    // Many write ß among capitals.
    if (character == U'ß' && upper > 1) continue;
    const CharacterKind kind = kind_of(character);
    starts_upper = starts_upper || (is_first && kind == CharacterKind::kUpper);
    upper += kind == CharacterKind::kUpper ? 1 : 0;
    lower += kind == CharacterKind::kLower ? 1 : 0;
  }
  if (upper == 0) return CasePattern::kLower;
  if (upper == 1 && starts_upper) return CasePattern::kTitle;
  return lower == 0 ? CasePattern::kUpper : CasePattern::kMixed;
}

std::string_view CaseFolder::key(std::string_view word) {
  if (is_ascii(word)) {
    to_lower(word, key_);
    return key_;
  }
  key_.clear();
  for (std::string_view rest = folding_.normalize(word); !rest.empty();) {
    const int32_t character = take_character(rest);
    // Folding spells İ as i with a dot above.
    if (character == kDotAbove && key_.ends_with('i')) continue;
    const std::string_view parts = character == U'œ'   ? "oe"
                                   : character == U'æ' ? "ae"
                                   : character == U'ĳ' ? "ij"
                                   : character == U'’' ? "'"
                                                       : "";
    parts.empty() ? append_utf8(character, key_) : void(key_ += parts);
  }
  return key_;
}

std::string_view CaseFolder::skeleton(std::string_view key) {
  skeleton_.clear();
  while (!key.empty()) {
    const int32_t character = take_character(key);
    // The marks of Indic scripts are vowels, not accents.
    const bool is_accent = character >= 0x300 && character < 0x370;
    if (character == '\'' || is_accent) continue;
    append_utf8(character == kDotlessI ? 'i' : base_of(character), skeleton_);
  }
  return skeleton_;
}

std::string_view CaseFolder::lower(std::string_view word, bool is_turkic) {
  lower_.clear();
  while (!word.empty()) {
    const int32_t character = take_character(word);
    if (is_latin_ligature(character)) {
      append_mapped(character, kTakeLigatureApart, lower_of, lower_);
      continue;
    }
    append_utf8(character == U'’'                   ? '\''
                : character == 'I' && is_turkic     ? kDotlessI
                : character == U'Σ' && word.empty() ? kFinalSigma
                                                    : lower_of(character),
                lower_);
  }
  return lower_;
}

Style style_of(std::string_view word, bool is_turkic, bool has_curly_apostrophes) {
  const auto has = [&](std::string_view part) { return word.find(part) != std::string_view::npos; };
  return {case_pattern_of(word), is_turkic || has("İ") || has("ı"),
          has(kCurlyApostrophe) || (has_curly_apostrophes && !has("'"))};
}

void append_in_style(std::string_view word, Style style, std::string &out) {
  for (bool is_first = true; !word.empty(); is_first = false) {
    const int32_t character = take_character(word);
    if (character == '\'' && style.has_curly_apostrophes) {
      out += kCurlyApostrophe;
    } else if (style.pattern == CasePattern::kUpper ||
               (style.pattern == CasePattern::kTitle && is_first)) {
      append_capital(character, style, out);
    } else {
      append_utf8(character, out);
    }
  }
}

}  // namespace strlearn::text
