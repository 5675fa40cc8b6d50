#include "prose/ocr_word.h"

#include <limits>

#include "text/letter_case.h"

namespace strlearn::prose {
namespace {

// Of the words to which Tesseract gives these confidences, few and almost none are wrong.
constexpr double kSure = 0.8;
constexpr double kVerySure = 0.95;
constexpr double kNoFigure = std::numeric_limits<double>::quiet_NaN();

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
      observation.add(symbol == text::kCurlyApostrophe ? "'" : symbol,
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
          text::case_pattern_of(read) == text::CasePattern::kMixed);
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
  if (!part.found.form || part.confidence <= kSure) return true;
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

OcrAnswer OcrCorrector::in_style(const Part &part, const fuzzy::Candidate &candidate) {
  OcrAnswer answer = {{}, candidate.membership, candidate.score};
  text::Style style = text::style_of(part.read, sources_.language.lexicon.is_turkic(), false);
  if (style.pattern == text::CasePattern::kMixed &&
      kind_at(part.symbols[0]) == text::CharacterKind::kUpper)
    style.pattern = text::CasePattern::kTitle;
  const std::string_view spelling = speller_.corrector().spelling(candidate.word);
  // "STRASSE" and "ﬁne" stay as they are written.
  if (part.found.form && part.found.form->key == folder_.key(spelling) &&
      style.pattern != text::CasePattern::kMixed && is_ascii(spelling) != is_ascii(part.read)) {
    answer.word = part.read;
  } else {
    text::append_in_style(spelling, style, answer.word);
  }
  return answer;
}

std::optional<OcrAnswer> OcrCorrector::choose_alone(const Part &part) {
  // The surer the engine was, the likelier it is that this is a name that the dictionary lacks.
  const double least_cost = text::case_pattern_of(part.read) == text::CasePattern::kTitle ? 3 : 6;
  const double convincing = std::exp(sources_.caution - least_cost - 30 * (1 - part.confidence));
  observe(part.symbols, part.confidence, sources_.dictionary.unit(),
          speller_.corrector().observation());
  const std::optional<fuzzy::Candidate> best = speller_.corrector().best_if(convincing);
  if (!best || !is_allowed(part, *best)) return std::nullopt;
  return in_style(part, *best);
}

// Adds the arcs of the part, and returns the answer for keeping it if that is a candidate. Costs
// are in nats, and were chosen on pages that Tesseract read.
std::optional<OcrAnswer> OcrCorrector::add_readings(const Part &part, size_t node) {
  constexpr size_t kMostCandidates = 10;
  // Keeping the engine's reading costs this times its doubt, and more if that is no word.
  constexpr float kMisreadWord = 4;
  constexpr float kMisreadOther = 12;
  const auto doubt = static_cast<float>(1 - part.confidence);
  const double least_membership = std::exp(-14 * (1.0 + doubt));  // a lower one gained nothing
  // What even the engine's own reading would lose to its memberships.
  double own_membership = 1;
  for (const Choices &choices : part.symbols)
    own_membership *= std::max(choices[0].membership, 0.01);

  Lattice &lattice = sentences_.lattice();
  const auto add_change = [&](Reading reading, OcrAnswer answer) {
    reading.change = static_cast<uint32_t>(changes_.size());
    changes_.push_back(std::move(answer));
    lattice.add(node, node + 1, reading);
  };
  WordFinder &finder = speller_.finder();
  const Initial initial = initial_of(text::case_pattern_of(part.read), scanner_.position());
  const Term own = finder.term_as_written(finder.look_up(part.read), part.read, initial);
  lattice.add(node, node + 1,
              {own.symbol, own.cost + doubt * (part.found.form ? kMisreadWord : kMisreadOther)});
  changes_.clear();
  const std::string own_key(folder_.key(part.read));
  std::optional<OcrAnswer> as_read;
  observe(part.symbols, part.confidence, sources_.dictionary.unit(),
          speller_.corrector().observation());
  for (const fuzzy::Candidate &candidate : speller_.corrector().rank(
           kMostCandidates, std::max(sources_.method.min_membership, least_membership))) {
    const std::optional<Form> form =
        finder.find(folder_.key(speller_.corrector().spelling(candidate.word)));
    if (!form || !is_allowed(part, candidate)) continue;
    if (form->key == own_key) {
      if (!as_read) as_read = in_style(part, candidate);
      continue;
    }
    const Term term = speller_.word_model().listed(*form, initial);
    const auto slip = static_cast<float>(std::log(own_membership / candidate.membership));
    add_change({term.symbol, term.cost + slip + sources_.caution}, in_style(part, candidate));
  }
  // An engine loses spaces too.
  if (part.found.form) return as_read;
  for (const Reading &reading : speller_.read(part.read, {scanner_.position()})) {
    if (reading.second != Reading::kNoWord)
      add_change(reading,
                 {std::string(speller_.replacement(reading.change)), kLostSpace, kNoFigure});
  }
  return as_read;
}

// The neighbours are read as `fix` would read them, since they may be wrong too.
std::optional<OcrAnswer> OcrCorrector::choose_in_context(const Part &part) {
  Lattice &lattice = sentences_.lattice();
  lattice.clear();
  speller_.start_sentence();
  tokens_.clear();
  scanner_.scan_excerpt(part.before, Position::kUnsure, tokens_);
  sentences_.add_tokens(part.before, 0, tokens_, 0);
  const size_t node = tokens_.size();
  std::optional<OcrAnswer> as_read = add_readings(part, node);
  tokens_.clear();
  scanner_.scan_excerpt(part.after, Position::kInside, tokens_);
  sentences_.add_tokens(part.after, 0, tokens_, node + 1);
  for (const uint32_t number : sentences_.best_path(Position::kInside)) {
    const Lattice::Arc &arc = lattice[number];
    if (arc.begin == node && arc.reading.change != Reading::kAsWritten)
      return changes_[arc.reading.change];
  }
  return as_read;
}

// Appends the correction of one part of a word, or the part itself if none is convincing.
void OcrCorrector::correct_part(const formats::UncertainText &word, Symbols symbols,
                                OcrAnswer &answer) {
  const std::string whole = first_choices(symbols);
  const Symbols rest = {symbols.data() + symbols.size(),
                        word.positions.data() + word.positions.size()};
  symbols = symbols.first(symbols.size() - possessive_positions(symbols));
  const Part part = {symbols,
                     first_choices(symbols),
                     word.confidence.value_or(1),
                     speller_.finder().look_up(whole),
                     word.before + " " + answer.word,
                     first_choices(rest) + " " + word.after};
  const bool is_lone_digit =
      symbols.size() == 1 && answer.word.find_first_of("$#") != std::string::npos;
  const bool stays = part.read.empty() || part.found.is_personal ||
                     is_unlisted(symbols, part.read, part.confidence) ||
                     (is_lone_digit && part.confidence > kSure) ||
                     (part.found.form && part.confidence > kVerySure);
  const std::optional<OcrAnswer> best = stays                              ? std::nullopt
                                        : speller_.word_model().has_text() ? choose_in_context(part)
                                                                           : choose_alone(part);
  answer.word += best ? best->word + whole.substr(part.read.size()) : whole;
  if (!best) return;
  answer.membership = std::fmin(answer.membership, best->membership);
  answer.score = std::fmin(answer.score, best->score);
}

OcrAnswer OcrCorrector::correct(const formats::UncertainText &word) {
  if (word.is_fragment) return {first_choices(word.positions), kNoFigure, kNoFigure};
  OcrAnswer answer = {{}, kNoFigure, kNoFigure};
  const auto end =
      std::find_if_not(word.positions.rbegin(), word.positions.rend(), is_punctuation).base();
  auto place = std::find_if_not(word.positions.begin(), end, is_punctuation);
  // Tesseract often reads a lone "I" as a bar.
  if (first_choices(word.positions) == "|" && word.confidence < kSure &&
      speller_.finder().find("i"))
    return {"I", kNoFigure, kNoFigure};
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
