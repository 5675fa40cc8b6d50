#include "fuzzy/query/ocr_word.h"

#include <limits>
#include <map>

#include "fuzzy/query/case_pattern.h"

namespace strlearn::fuzzy {
namespace {

using Position = corpus::UncertainText::Position;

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

// In lower case, with straight apostrophes. A choice that is not one symbol cannot be a letter.
void observe(std::span<const Position> positions, Observation &observation) {
  std::string lower;
  observation.clear();
  for (const Position &position : positions) {
    for (const auto &[symbol, membership] : position) {
      text::to_lower(symbol == "\u2019" ? "'" : symbol, lower);
      if (lower.empty() || decode_utf8(lower).length != lower.size()) continue;
      observation.add(lower, membership);
      if (lower != symbol && symbol != "\u2019") observation.add(symbol, membership);
    }
    observation.close_position();
  }
}

// Appends the correction of one part of a word, or the part itself if none is convincing.
void correct_part(const Model &model, std::span<const Position> part, double confidence,
                  Corrector &corrector, OcrAnswer &answer) {
  const std::string read = first_choices(part);
  const auto digits = std::ranges::count(part, text::CharacterKind::kDigit, kind_at);
  if (part.empty() ||
      (digits * 2 > std::ssize(part) && confidence > (part.size() == 1 ? 0.9 : 0.6))) {
    answer.word += read;
    return;
  }
  observe(part, corrector.observation());
  const std::span<const Candidate> best = corrector.rank(1);
  // The surer the engine was, the likelier it is that this is a name that the dictionary lacks.
  const CasePattern pattern = case_pattern_of(read);
  const double needed = std::exp(-(pattern == CasePattern::kTitle ? 3 : 6) - 30 * (1 - confidence));
  if (best.empty() || best[0].membership < needed) {
    answer.word += read;
    return;
  }
  const bool starts_upper = kind_at(part[0]) == text::CharacterKind::kUpper;
  append_in_case(model.words()[best[0].word],
                 pattern == CasePattern::kMixed && starts_upper ? CasePattern::kTitle : pattern,
                 answer.word);
  answer.membership = std::fmin(answer.membership, best[0].membership);
  answer.score = std::fmin(answer.score, best[0].score);
}

}  // namespace

OcrAnswer correct_ocr_word(const Model &model, const corpus::UncertainText &word,
                           Corrector &corrector) {
  constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
  OcrAnswer answer = {{}, kNone, kNone};
  const auto end =
      std::find_if_not(word.positions.rbegin(), word.positions.rend(), is_punctuation).base();
  auto place = std::find_if_not(word.positions.begin(), end, is_punctuation);
  // A lone stroke is more often a letter than punctuation.
  if (word.positions.size() == 1 && is_punctuation(word.positions[0]) &&
      std::ranges::any_of(word.positions[0],
                          [](const auto &choice) { return !is_punctuation({choice}); })) {
    correct_part(model, word.positions, word.confidence.value_or(1), corrector, answer);
    return answer;
  }
  answer.word = first_choices({word.positions.begin(), place});
  const auto is_dash = [](const Position &position) {
    return !position.empty() && (position[0].symbol == "-" || position[0].symbol == "\u2014");
  };
  while (place != end) {
    const auto dash = std::find_if(place, end, is_dash);
    correct_part(model, {place, dash}, word.confidence.value_or(1), corrector, answer);
    place = std::find_if_not(dash, end, is_dash);
    answer.word += first_choices({dash, place});
  }
  answer.word += first_choices({end, word.positions.end()});
  return answer;
}

}  // namespace strlearn::fuzzy
