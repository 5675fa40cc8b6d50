#include "prose/ocr_word.h"

#include <limits>

#include "prose/word_shape.h"

namespace strlearn::prose {
using namespace fuzzy;
namespace {

constexpr double kSure = 0.8;
constexpr double kVerySure = 0.95;

using Position = formats::UncertainText::Position;

text::CharacterKind kind_at(const Position &position) {
  const Decoded first =
      position.empty() || position[0].symbol.empty() ? Decoded{} : decode_utf8(position[0].symbol);
  return first.length == 0 ? text::CharacterKind::kOther : text::kind_of(first.code_point);
}
bool is_punctuation(const Position &position) {
  return kind_at(position) == text::CharacterKind::kOther;
}

std::string first_choices(std::span<const Position> positions) {
  std::string text;
  for (const Position &position : positions) text += position.empty() ? "" : position[0].symbol;
  return text;
}

// A reader gives a position for each code point. For a model of graphemes, those of one grapheme
// become one position, whose alternatives each change one of them.
std::vector<Position> group_graphemes(std::span<const Position> positions) {
  // Few enough to leave room for their variants in case and accent.
  constexpr size_t kMostAlternatives = 64;
  text::Splitter graphemes(text::Unit::kGraphemes);
  std::vector<Position> grouped;
  for (const Position &position : positions) {
    const std::string head = grouped.empty() ? "" : grouped.back()[0].symbol;
    if (head.empty() || head.size() > kLongestWord ||
        graphemes.split(head + position[0].symbol).size() != 1) {
      grouped.push_back(position);
      continue;
    }
    for (auto &earlier : grouped.back()) earlier.symbol += position[0].symbol;
    for (const auto &[symbol, membership] : std::span(position).subspan(1)) {
      if (grouped.back().size() < kMostAlternatives)
        grouped.back().push_back({head + symbol, membership});
    }
  }
  return grouped;
}

// With straight apostrophes. A choice that is not one symbol cannot be a letter.
void observe(std::span<const Position> positions, double confidence, text::Unit unit,
             Observation &observation) {
  text::Splitter splitter(unit);
  const std::vector<Position> grouped =
      unit == text::Unit::kGraphemes ? group_graphemes(positions) : std::vector<Position>();
  if (unit == text::Unit::kGraphemes) positions = grouped;
  // The surer the engine was of the word, the less its other choices count.
  const double doubt = std::min(1.0, std::exp(0.5 - confidence));
  observation.clear();
  for (const Position &position : positions) {
    for (const auto &[symbol, membership] : position) {
      if (splitter.split(symbol).size() != 1) continue;
      observation.add(symbol == kCurlyApostrophe ? "'" : symbol,
                      &symbol == &position[0].symbol ? membership : membership * doubt);
    }
    observation.close_position(/*ignores_case=*/true);
  }
}

// Numbers, and what a dictionary does not list: "2nd", "e.g", "and/or", "iPhone".
bool is_unlisted(std::span<const Position> part, std::string_view read, double confidence) {
  const auto digits = std::ranges::count(part, text::CharacterKind::kDigit, kind_at);
  if (digits * 2 > std::ssize(part) && confidence > (part.size() == 1 ? 0.9 : 0.6)) return true;
  return confidence > kSure &&
         (digits > 0 || read.find_first_of("./@&_:") != std::string_view::npos ||
          case_pattern_of(read) == CasePattern::kMixed);
}

struct Tools {
  const Model &model;
  KnownWords &known;
  Corrector &corrector;
};

// Appends the correction of one part of a word, or the part itself if none is convincing.
void correct_part(const Tools &tools, std::span<const Position> part, double confidence,
                  OcrAnswer &answer) {
  const std::string whole = first_choices(part);
  const size_t tail = part.size() > 2 ? possessive_size(whole) : 0;
  const std::string_view read = std::string_view(whole).substr(0, whole.size() - tail);
  if (tail > 0) part = part.first(part.size() - 2);
  const bool is_lone_digit =
      part.size() == 1 && answer.word.find_first_of("$#") != std::string::npos;
  if (part.empty() || is_unlisted(part, read, confidence) ||
      (is_lone_digit && confidence > kSure) || (confidence > kVerySure && tools.known.has(whole))) {
    answer.word += whole;
    return;
  }
  observe(part, confidence, tools.model.unit(), tools.corrector.observation());
  // The surer the engine was, the likelier it is that this is a name that the dictionary lacks.
  const CasePattern pattern = case_pattern_of(read);
  const std::optional<Candidate> best = tools.corrector.best_if(
      std::exp(-(pattern == CasePattern::kTitle ? 3 : 6) - 30 * (1 - confidence)));
  if (!best) {
    answer.word += whole;
    return;
  }
  const bool starts_upper = kind_at(part[0]) == text::CharacterKind::kUpper;
  append_like(read, tools.corrector.spelling(best->word),
              pattern == CasePattern::kMixed && starts_upper ? CasePattern::kTitle : pattern,
              answer.word);
  answer.word += whole.substr(read.size());
  answer.membership = std::fmin(answer.membership, best->membership);
  answer.score = std::fmin(answer.score, best->score);
}

}  // namespace

OcrAnswer correct_ocr_word(const Model &model, const formats::UncertainText &word,
                           KnownWords &known, Corrector &corrector) {
  const Tools tools = {model, known, corrector};
  constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
  if (word.is_fragment) return {first_choices(word.positions), kNone, kNone};
  OcrAnswer answer = {{}, kNone, kNone};
  const auto end =
      std::find_if_not(word.positions.rbegin(), word.positions.rend(), is_punctuation).base();
  auto place = std::find_if_not(word.positions.begin(), end, is_punctuation);
  // Tesseract often reads a lone "I" as a bar.
  if (first_choices(word.positions) == "|" && word.confidence < kSure && known.has("I"))
    return {"I", kNone, kNone};
  // A lone mark is more often a letter than punctuation.
  if (word.positions.size() == 1 && is_punctuation(word.positions[0]) &&
      std::ranges::any_of(word.positions[0],
                          [](const auto &choice) { return !is_punctuation({choice}); })) {
    correct_part(tools, word.positions, word.confidence.value_or(1), answer);
    return answer;
  }
  answer.word = first_choices({word.positions.begin(), place});
  const auto is_dash = [](const Position &position) {
    return !position.empty() && (position[0].symbol == "-" || position[0].symbol == "\u2014");
  };
  while (place != end) {
    const auto dash = std::find_if(place, end, is_dash);
    correct_part(tools, {place, dash}, word.confidence.value_or(1), answer);
    place = std::find_if_not(dash, end, is_dash);
    answer.word += first_choices({dash, place});
  }
  answer.word += first_choices({end, word.positions.end()});
  return answer;
}

}  // namespace strlearn::prose
