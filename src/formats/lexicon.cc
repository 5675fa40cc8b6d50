// Pronunciation lexicons: a word, and then its phones between blanks.
//
//   ;;; a comment                       CMUdict
//   bat(2) B AA1 T # a comment          CMUdict, with the number of a variant
//   bat 1.0 b a t                       Kaldi, with a probability
//   bat  0.99  0.1  1.0  1.0  b a t     Montreal Forced Aligner, with up to four

#include <set>

#include "base/scan.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "formats/format.h"
#include "input/counts.h"

namespace strlearn::formats {
namespace {

struct Pronunciation {
  std::string_view word;
  std::vector<std::string_view> phones;
  bool has_variant_mark = false;
  bool has_probability = false;
};

bool is_lexicon_comment(std::string_view line) {
  return line.starts_with(";;;") || line.starts_with("## ");
}

// SAMPA has digits for phones, so a whole number counts only in a cell of its own.
bool is_probability(std::string_view field, bool is_cell) {
  return (is_cell || contains(field, ".")) && input::is_count(field);
}

Pronunciation parse_pronunciation(std::string_view line) {
  Pronunciation entry;
  line = trimmed(line);
  // Before a tab, a word may hold spaces.
  const bool has_cells = contains(line, "\t");
  entry.word = has_cells ? trimmed(take_until(line, '\t')) : take_word(line);
  const size_t bracket = entry.word.rfind('(');
  entry.has_variant_mark =
      bracket != 0 && bracket != std::string_view::npos && entry.word.ends_with(')') &&
      is_digits(entry.word.substr(bracket + 1, entry.word.size() - bracket - 2));
  if (entry.has_variant_mark) entry.word = entry.word.substr(0, bracket);
  for (std::string_view field; !(field = take_word(line)).empty() && field != "#";) {
    if (entry.phones.empty() && is_probability(field, line.starts_with('\t'))) {
      entry.has_probability = true;
    } else {
      entry.phones.push_back(field);
    }
  }
  return entry;
}

// Entries such as <unk>, [noise] and !SIL tell an aligner about noise; nobody spells them.
bool is_noise_marker(const Pronunciation &entry) {
  const std::string_view word = entry.word;
  const bool is_marked = word.starts_with('!') || (word.starts_with('<') && word.ends_with('>')) ||
                         (word.starts_with('[') && word.ends_with(']'));
  return is_marked && entry.phones.size() == 1;
}

class LexiconParser final : public Parser {
 public:
  using Parser::Parser;

  bool next(Record &record) override {
    do {
      if (!read_filled_line(record, line_)) return false;
    } while (is_lexicon_comment(line_));
    const Pronunciation entry = parse_pronunciation(line_);
    record[Role::kSource] = entry.word;
    std::string &phones = record[Role::kTarget];
    phones.clear();
    for (const std::string_view phone : entry.phones)
      phones.append(phones.empty() ? "" : " ").append(phone);
    record.defect = phones.empty()           ? "with no phones"
                    : is_noise_marker(entry) ? "with a marker of noise or silence for a word"
                                             : "";
    return true;
  }

  corpus::Traits traits() const override { return {.has_target_tokens = true}; }

 private:
  std::string line_;
};

// ARPAbet is in capitals, and a phone of IPA or SAMPA has one or two letters besides its marks.
bool looks_like_phone(std::string_view field) {
  return std::ranges::count_if(field, is_lower) <= 2 &&
         std::ranges::count_if(field, [](char byte) { return !is_continuation(byte); }) <= 6;
}

Match detect_lexicon(Source &source) {
  constexpr size_t kUsesOfEachPhone = 5;
  const std::string_view delimiter = source.settings().text("delimiter");
  if (source.settings().is_on("tagging") || source.is_named(".csv") ||
      (delimiter != "auto" && delimiter != "space" && delimiter != "tab"))
    return Match::kNo;
  bool has_marks = false;
  size_t entries = 0;
  size_t spelled = 0;  // entries with several phones and nothing else
  size_t tabbed = 0;
  size_t weighted = 0;
  size_t phones = 0;
  std::set<std::string_view> distinct;
  for (const std::string_view line : source.sample_lines()) {
    has_marks |= line.starts_with(";;;");
    const Pronunciation entry = parse_pronunciation(line);
    if (is_lexicon_comment(line) || is_noise_marker(entry)) continue;
    ++entries;
    has_marks |= entry.has_variant_mark;
    tabbed += contains(line, "\t") ? 1U : 0U;
    weighted += entry.has_probability ? 1U : 0U;
    phones += entry.phones.size();
    distinct.insert(entry.phones.begin(), entry.phones.end());
    if (entry.phones.size() > 1 && entry.word.find_first_of(",;|", 1) == std::string_view::npos &&
        std::ranges::all_of(entry.phones, looks_like_phone))
      ++spelled;
  }
  // The comments of CMUdict alone fill a small sample.
  if (entries == 0 || 2 * spelled < entries)
    return has_marks && entries == 0 ? Match::kSure : Match::kNo;
  if (has_marks || 2 * weighted > entries || source.is_named(".dict .lex")) return Match::kSure;
  // A word, a tab and phones are a plain pair.
  if (2 * tabbed > entries) return Match::kNo;
  const bool is_closed = distinct.size() * kUsesOfEachPhone <= phones;
  // Strings to rewrite may be short tokens between spaces.
  if (source.is_for_queries()) return Match::kNo;
  return is_closed ? Match::kSure : Match::kLikely;
}

}  // namespace

extern constinit const Format kLexicon = {
    .name = "lexicon",
    .content = Content::kPairs,
    .description = "a pronunciation lexicon (CMUdict, Kaldi, MFA)",
    .detect = detect_lexicon,
    .open = open_as<LexiconParser>};

}  // namespace strlearn::formats
