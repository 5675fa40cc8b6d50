#include "fuzzy/query/text_fixer.h"

#include "base/error.h"
#include "fuzzy/query/case_pattern.h"

namespace strlearn::fuzzy {
namespace {

constexpr std::string_view kCurlyApostrophe = "\u2019";

// The end of the run of characters from `place` on that pass the test.
template <typename Test>
size_t skip_while(std::string_view text, size_t place, const Test &test) {
  while (place < text.size()) {
    const Decoded next = decode_utf8(text.substr(place));
    if (!test(next.code_point)) break;
    place += next.length;
  }
  return place;
}

bool is_letter(int32_t character) { return text::kind_of(character) <= text::CharacterKind::kMark; }

// Numbers, addresses, paths, abbreviations and names in code.
bool is_technical(std::string_view chunk) {
  if (chunk.find_first_of("0123456789/\\@_=<>#&") != std::string_view::npos) return true;
  for (size_t dot = chunk.find('.', 1); dot != std::string_view::npos;
       dot = chunk.find('.', dot + 1)) {
    if (chunk[dot - 1] != '.' && skip_while(chunk, dot + 1, is_letter) > dot + 1) return true;
  }
  return false;
}

}  // namespace

bool TextFixer::is_known(std::string_view word, Corrector &corrector) {
  corrector.observation().read_plain(word);
  return corrector.observation().own_word() != Model::kNoWord;
}

void TextFixer::fix_word(std::string_view word, Corrector &corrector) {
  // About one likely slip; for what may well be a name, only the likeliest.
  constexpr double kConvincing = 3e-4;
  constexpr double kConvincingForNames = 0.05;
  constexpr size_t kShortest = 3;
  const CasePattern pattern = case_pattern_of(word);
  text::to_lower(word, lower_);
  for (size_t place = 0; (place = lower_.find(kCurlyApostrophe, place)) != std::string::npos;)
    lower_.replace(place, kCurlyApostrophe.size(), "'");
  const std::string_view stem = std::string_view(lower_).substr(0, lower_.find('\''));
  if (pattern != CasePattern::kMixed && !is_known(word, corrector) && !is_known(stem, corrector) &&
      !is_known(lower_, corrector) && corrector.observation().size() >= kShortest) {
    const bool may_be_name = pattern == CasePattern::kTitle
                                 ? !starts_sentence_
                                 : pattern == CasePattern::kUpper && word.size() <= 5;
    const std::span<const Candidate> best = corrector.rank(1);
    if (!best.empty() && best[0].membership >= (may_be_name ? kConvincingForNames : kConvincing)) {
      append_in_case(model_.words()[best[0].word], pattern, output_);
      return;
    }
  }
  output_ += word;
}

void TextFixer::fix_chunk(std::string_view chunk, Corrector &corrector) {
  for (size_t place = 0; place < chunk.size();) {
    const size_t begin = skip_while(chunk, place, std::not_fn(is_letter));
    output_ += chunk.substr(place, begin - place);
    place = skip_while(chunk, begin, is_letter);
    // An apostrophe between letters is part of the word.
    while (chunk.substr(place).starts_with('\'') ||
           chunk.substr(place).starts_with(kCurlyApostrophe)) {
      const size_t after = place + decode_utf8(chunk.substr(place)).length;
      if (skip_while(chunk, after, is_letter) == after) break;
      place = skip_while(chunk, after, is_letter);
    }
    if (place > begin) fix_word(chunk.substr(begin, place - begin), corrector);
  }
}

std::string_view TextFixer::fix(std::string_view text, Corrector &corrector) {
  if (const size_t valid = valid_utf8_prefix(text); valid < text.size()) {
    throw Error(Status::kData,
                "invalid UTF-8 on line " +
                    std::to_string(1 + std::ranges::count(text.substr(0, valid), '\n')) +
                    "; set encoding to the text's own");
  }
  output_.clear();
  starts_sentence_ = true;
  for (size_t place = 0; place < text.size();) {
    const size_t begin = skip_while(text, place, text::is_space);
    output_ += text.substr(place, begin - place);
    place = skip_while(text, begin, std::not_fn(text::is_space));
    const std::string_view chunk = text.substr(begin, place - begin);
    if (is_technical(chunk)) {
      output_ += chunk;
    } else {
      fix_chunk(chunk, corrector);
    }
    starts_sentence_ =
        chunk.find_first_of(".!?", chunk.size() - std::min<size_t>(chunk.size(), 2)) !=
        std::string_view::npos;
  }
  return output_;
}

}  // namespace strlearn::fuzzy
