#include "prose/ocr_word.h"

#include <limits>

#include "text/letter_case.h"

namespace strlearn::prose {
namespace {

// Of the words to which Tesseract gives these confidences, few and almost none are wrong.
constexpr double kSure = 0.8;
constexpr double kVerySure = 0.95;

using Choices = formats::UncertainText::Position;

text::CharacterKind kind_at(const Choices &position) {
  const Decoded first =
      position.empty() || position[0].symbol.empty() ? Decoded{} : decode_utf8(position[0].symbol);
  return first.length == 0 ? text::CharacterKind::kOther : text::kind_of(first.code_point);
}
bool is_punctuation(const Choices &position) {
  return kind_at(position) == text::CharacterKind::kOther;
}

std::string first_choices(std::span<const Choices> positions) {
  std::string text;
  for (const Choices &position : positions) text += position.empty() ? "" : position[0].symbol;
  return text;
}

// A reader gives a position for each code point. For a model of graphemes, those of one grapheme
// become one position, whose alternatives each change one of them.
std::vector<Choices> group_graphemes(std::span<const Choices> positions) {
  // Few enough to leave room for their variants in case and accent.
  constexpr size_t kMostAlternatives = 64;
  text::Splitter graphemes(text::Unit::kGraphemes);
  std::vector<Choices> grouped;
  for (const Choices &position : positions) {
    const std::string head = grouped.empty() ? "" : grouped.back()[0].symbol;
    if (head.empty() || head.size() > fuzzy::kLongestWord ||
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
void observe(std::span<const Choices> positions, double confidence, text::Unit unit,
             fuzzy::Observation &observation) {
  text::Splitter splitter(unit);
  const std::vector<Choices> grouped =
      unit == text::Unit::kGraphemes ? group_graphemes(positions) : std::vector<Choices>();
  if (unit == text::Unit::kGraphemes) positions = grouped;
  // The surer the engine was of the word, the less its other choices count.
  const double doubt = std::min(1.0, std::exp(0.5 - confidence));
  observation.clear();
  for (const Choices &position : positions) {
    for (const auto &[symbol, membership] : position) {
      if (splitter.split(symbol).size() != 1) continue;
      observation.add(symbol == kCurlyApostrophe ? "'" : symbol,
                      &symbol == &position[0].symbol ? membership : membership * doubt);
    }
    observation.close_position(/*ignores_case=*/true);
  }
}

// Numbers, and what a dictionary does not list: "2nd", "e.g", "and/or", "iPhone".
bool is_unlisted(std::span<const Choices> part, std::string_view read, double confidence) {
  const auto digits = std::ranges::count(part, text::CharacterKind::kDigit, kind_at);
  if (digits * 2 > std::ssize(part) && confidence > (part.size() == 1 ? 0.9 : 0.6)) return true;
  return confidence > kSure &&
         (digits > 0 || read.find_first_of("./@&_:") != std::string_view::npos ||
          case_pattern_of(read) == CasePattern::kMixed);
}

// How many positions a final "'s" takes. Dictionaries seldom list possessives.
size_t possessive_positions(std::span<const Choices> symbols) {
  if (symbols.size() <= 2) return 0;
  const std::string ending = first_choices(symbols.last(2));
  return ending == "'s" || ending == "'S" || ending == "’s" || ending == "’S" ? 2 : 0;
}

}  // namespace

// Learned confusions alone never overrule an engine that was sure of a word which exists. Its own
// other choices may.
bool OcrCorrector::is_allowed(const Part &part, const fuzzy::Candidate &candidate) {
  if (!part.is_sure_word) return true;
  const std::string key(folder_.key(speller_.corrector().spelling(candidate.word)));
  std::string_view rest = key;
  for (const Choices &choices : part.symbols) {
    const auto offered = std::ranges::find_if(
        choices, [&](const auto &choice) { return rest.starts_with(folder_.key(choice.symbol)); });
    if (offered == choices.end()) return false;
    rest.remove_prefix(folder_.key(offered->symbol).size());
  }
  return rest.empty();
}

std::optional<fuzzy::Candidate> OcrCorrector::choose_alone(const Part &part) {
  // The surer the engine was, the likelier it is that this is a name that the dictionary lacks.
  const double least_cost = case_pattern_of(part.read) == CasePattern::kTitle ? 3 : 6;
  const double convincing = std::exp(sources_.caution - least_cost - 30 * (1 - part.confidence));
  const std::optional<fuzzy::Candidate> best = speller_.corrector().best_if(convincing);
  return best && is_allowed(part, *best) ? best : std::nullopt;
}

// The neighbours are read as `fix` would read them, since they may be wrong too. Costs are in nats,
// and were chosen on pages that Tesseract read.
std::optional<fuzzy::Candidate> OcrCorrector::choose_in_context(const Part &part) {
  constexpr size_t kMostCandidates = 10;
  // Keeping the engine's reading costs this times its doubt, and more if that is no word.
  constexpr float kMisreadWord = 4;
  constexpr float kMisreadOther = 12;
  const auto doubt = static_cast<float>(1 - part.confidence);
  const double least_membership = std::exp(-14 * (1.0 + doubt));  // a lower one gained nothing
  const auto ranked = speller_.corrector().rank(
      kMostCandidates, std::max(sources_.method.min_membership, least_membership));
  candidates_.assign(ranked.begin(), ranked.end());
  // What even the engine's own reading would lose to its memberships.
  double own_membership = 1;
  for (const Choices &choices : part.symbols)
    own_membership *= std::max(choices[0].membership, 0.01);

  Lattice &lattice = sentences_.lattice();
  lattice.clear();
  speller_.start_sentence();
  tokens_.clear();
  scanner_.scan_excerpt(part.before, Position::kUnsure, tokens_);
  const auto node = static_cast<uint32_t>(tokens_.size());
  const Initial initial = initial_of(case_pattern_of(part.read), scanner_.position());
  sentences_.add_tokens(part.before, 0, tokens_, 0);

  WordFinder &finder = speller_.finder();
  const WordFinder::Finding found = finder.look_up(part.read);
  const Term own = finder.term_as_written(found, part.read, initial);
  const float misreading = doubt * (found.form ? kMisreadWord : kMisreadOther);
  lattice.add(node, node + 1, {own.symbol, own.cost + misreading});
  const std::string own_key(folder_.key(part.read));
  std::optional<fuzzy::Candidate> as_read;
  for (uint32_t index = 0; index < candidates_.size(); ++index) {
    const fuzzy::Candidate &candidate = candidates_[index];
    const std::optional<Form> form =
        finder.find(folder_.key(speller_.corrector().spelling(candidate.word)));
    if (!form || !is_allowed(part, candidate)) continue;
    if (form->key == own_key) {
      as_read = as_read.value_or(candidate);
      continue;
    }
    const Term term = speller_.word_model().listed(*form, initial);
    const auto slip = static_cast<float>(std::log(own_membership / candidate.membership));
    lattice.add(node, node + 1, {term.symbol, term.cost + slip + sources_.caution, index});
  }

  tokens_.clear();
  scanner_.scan_excerpt(part.after, Position::kInside, tokens_);
  sentences_.add_tokens(part.after, 0, tokens_, node + 1);
  for (const uint32_t number : sentences_.best_path(Position::kInside)) {
    const Lattice::Arc &arc = lattice[number];
    if (arc.begin == node && arc.reading.change != Reading::kAsWritten)
      return candidates_[arc.reading.change];
  }
  return as_read;
}

// Appends the correction of one part of a word, or the part itself if none is convincing.
void OcrCorrector::correct_part(const formats::UncertainText &word, Symbols symbols,
                                OcrAnswer &answer) {
  const std::string whole = first_choices(symbols);
  symbols = symbols.first(symbols.size() - possessive_positions(symbols));
  Part part = {symbols, first_choices(symbols), word.confidence.value_or(1), false, {}, {}};
  const bool is_lone_digit =
      symbols.size() == 1 && answer.word.find_first_of("$#") != std::string::npos;
  const WordFinder::Finding found =
      part.read.empty() ? WordFinder::Finding() : speller_.finder().look_up(whole);
  part.is_sure_word = found.form && part.confidence > kSure;
  if (part.read.empty() || found.is_personal || is_unlisted(symbols, part.read, part.confidence) ||
      (is_lone_digit && part.confidence > kSure) || (found.form && part.confidence > kVerySure)) {
    answer.word += whole;
    return;
  }
  observe(symbols, part.confidence, sources_.dictionary.unit(), speller_.corrector().observation());
  part.before = word.before + " " + answer.word;
  part.after =
      first_choices({symbols.data() + symbols.size() + (whole.size() > part.read.size() ? 2 : 0),
                     word.positions.data() + word.positions.size()}) +
      " " + word.after;
  const std::optional<fuzzy::Candidate> best =
      speller_.word_model().has_text() ? choose_in_context(part) : choose_alone(part);
  if (!best) {
    answer.word += whole;
    return;
  }
  Style style = style_of(part.read, sources_.language.lexicon.is_turkic(), false);
  if (style.pattern == CasePattern::kMixed && kind_at(symbols[0]) == text::CharacterKind::kUpper)
    style.pattern = CasePattern::kTitle;
  const std::string_view spelling = speller_.corrector().spelling(best->word);
  // "STRASSE" and "ﬁne" stay as they are written.
  if (found.form && style.pattern != CasePattern::kMixed &&
      found.form->key == folder_.key(spelling) && !is_ascii(spelling) != !is_ascii(part.read)) {
    answer.word += part.read;
  } else {
    append_in_style(spelling, style, answer.word);
  }
  answer.word += whole.substr(part.read.size());
  answer.membership = std::fmin(answer.membership, best->membership);
  answer.score = std::fmin(answer.score, best->score);
}

OcrAnswer OcrCorrector::correct(const formats::UncertainText &word) {
  constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
  if (word.is_fragment) return {first_choices(word.positions), kNone, kNone};
  OcrAnswer answer = {{}, kNone, kNone};
  const auto end =
      std::find_if_not(word.positions.rbegin(), word.positions.rend(), is_punctuation).base();
  auto place = std::find_if_not(word.positions.begin(), end, is_punctuation);
  // Tesseract often reads a lone "I" as a bar.
  if (first_choices(word.positions) == "|" && word.confidence < kSure &&
      speller_.finder().find("i"))
    return {"I", kNone, kNone};
  // A lone mark is more often a letter than punctuation.
  if (word.positions.size() == 1 && is_punctuation(word.positions[0]) &&
      std::ranges::any_of(word.positions[0],
                          [](const auto &choice) { return !is_punctuation({choice}); })) {
    correct_part(word, word.positions, answer);
    return answer;
  }
  answer.word = first_choices({word.positions.begin(), place});
  const auto is_dash = [](const Choices &position) {
    return !position.empty() && (position[0].symbol == "-" || position[0].symbol == "\u2014");
  };
  while (place != end) {
    const auto dash = std::find_if(place, end, is_dash);
    correct_part(word, {place, dash}, answer);
    place = std::find_if_not(dash, end, is_dash);
    answer.word += first_choices({dash, place});
  }
  answer.word += first_choices({end, word.positions.end()});
  return answer;
}

}  // namespace strlearn::prose
