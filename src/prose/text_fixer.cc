#include "prose/text_fixer.h"

#include "base/error.h"
#include "prose/word_shape.h"

namespace strlearn::prose {
using namespace fuzzy;
namespace {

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

// Numbers, addresses, paths, abbreviations, names in code, and words with a soft hyphen.
bool is_technical(std::string_view chunk) {
  if (chunk.find_first_of("0123456789/\\@_=<>#&") != std::string_view::npos ||
      chunk.find("\u00AD") != std::string_view::npos)
    return true;
  for (size_t mark = chunk.find_first_of(".:", 1); mark != std::string_view::npos;
       mark = chunk.find_first_of(".:", mark + 1)) {
    if (chunk[mark - 1] != '.' && skip_while(chunk, mark + 1, is_letter) > mark + 1) return true;
  }
  return false;
}

bool ends_sentence(std::string_view chunk) {
  const bool is_title =
      chunk.size() <= 4 && chunk.ends_with('.') && chunk[0] >= 'A' && chunk[0] <= 'Z';
  return !is_title &&
         chunk.find_first_of(".!?", chunk.size() - std::min<size_t>(chunk.size(), 2)) !=
             std::string_view::npos;
}

bool breaks_word(std::string_view chunk) {
  return (chunk.size() > 1 && chunk.ends_with('-') && !chunk.ends_with("--")) ||
         chunk.ends_with("\u00AD");
}

}  // namespace

// The membership of about one slip; the likelier a name or a prefix, the likelier the slip must be.
double TextFixer::convincing(std::string_view word, bool is_hyphenated) const {
  const CasePattern pattern = case_pattern_of(word);
  if (pattern == CasePattern::kTitle) return starts_sentence_ ? 2e-3 : 0.05;
  if (pattern == CasePattern::kUpper && word.size() <= 5) return 0.05;
  return is_hyphenated && word.size() <= 5 ? 0.05 : 3e-4;
}

void TextFixer::fix_word(std::string_view word, bool is_hyphenated, Corrector &corrector,
                         Monitor &monitor) {
  constexpr size_t kShortest = 3;
  const std::string_view stem = word.substr(0, word.size() - possessive_size(word));
  const CasePattern pattern = case_pattern_of(stem);
  if (pattern != CasePattern::kMixed && !known_.has(word)) {
    monitor.poll();
    to_dictionary_form(stem, lower_);
    corrector.observation().read_plain(lower_);
    const std::optional<Candidate> best = corrector.observation().size() < kShortest
                                              ? std::nullopt
                                              : corrector.best_if(convincing(stem, is_hyphenated));
    if (best) {
      append_like(stem, corrector.spelling(best->word), pattern, output_);
      word.remove_prefix(stem.size());
    }
  }
  output_ += word;
}

void TextFixer::fix_chunk(std::string_view chunk, Corrector &corrector, Monitor &monitor) {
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
    const bool is_hyphenated =
        chunk.substr(0, begin).ends_with('-') || chunk.substr(place).starts_with('-');
    if (place > begin)
      fix_word(chunk.substr(begin, place - begin), is_hyphenated, corrector, monitor);
  }
}

std::string_view TextFixer::fix(std::string_view text, Corrector &corrector, Monitor &monitor) {
  if (const size_t valid = valid_utf8_prefix(text); valid < text.size()) {
    throw Error(Status::kData,
                "invalid UTF-8 on line " +
                    std::to_string(1 + std::ranges::count(text.substr(0, valid), '\n')) +
                    "; set encoding to the text's own");
  }
  output_.clear();
  starts_sentence_ = true;
  bool is_broken = false;  // across a line
  for (size_t place = 0; place < text.size();) {
    const size_t begin = skip_while(text, place, text::is_space);
    const std::string_view gap = text.substr(place, begin - place);
    output_ += gap;
    starts_sentence_ = starts_sentence_ || std::ranges::count(gap, '\n') > 1;
    place = skip_while(text, begin, std::not_fn(text::is_space));
    const std::string_view chunk = text.substr(begin, place - begin);
    if (std::exchange(is_broken, breaks_word(chunk)) || is_broken || is_technical(chunk)) {
      output_ += chunk;
    } else {
      fix_chunk(chunk, corrector, monitor);
    }
    starts_sentence_ = ends_sentence(chunk);
  }
  return output_;
}

}  // namespace strlearn::prose
