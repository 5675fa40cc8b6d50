#include "input/column_names.h"

#include <algorithm>
#include <array>
#include <vector>

#include "base/scan.h"

namespace strlearn::input {
namespace {

// In the order of Role. A role's own name comes first, and then the others from best to worst.
constexpr std::array<std::string_view, 17> kNames = {
    "text sentence sequence seq content message review comment tweet utterance body document "
    "query string phrase word name",
    "label labels class category language lang family sentiment intent topic target tag author",
    "id sessionid session traceid trace caseid case blockid block userid user accession",
    "count frequency freq weight counts occurrences freqcount",
    "symbol event eventid eventtype action activity template token state syscall",
    "source src input before original historical underlying spelling orthography grapheme "
    "graphemes wrong misspelling misspelled misspelt typo error incorrect noisy observed ocr query",
    "target tgt trg output after modern normalised normalized surface phonemes phones "
    "pronunciation ipa transcription right correct correction corrected intended gold truth tag "
    "tags label pos upos",
    "lemma lemmas lexeme headword base root stem infinitive",
    "form forms inflection inflected wordform surface word token",
    "tags tag features feats msd morphology analysis",
    "word words term token ngram phrase form spelling entry lemma name text",
    "name class",
    "members",
    "observed seen typed read wrong ocr error source",
    "intended meant right correct truth target",
    "membership probability prob weight score likelihood",
    "prefix after context"};
// The later names are too often words to count against the first row of every table.
constexpr size_t kRolesWithTellingNames = static_cast<size_t>(Role::kObserved);

constexpr std::string_view kOtherNames = "tokens";
constexpr std::string_view kBookkeepingNames =
    "id index idx no nr number rank row line count frequency freq weight score time timestamp date "
    "split unnamed";

// "ReviewText" and "review_text" are both {"review", "text"}. Empty if it is too long for a name.
std::vector<std::string> parts_of(std::string_view cell) {
  constexpr size_t kLongestName = 40;
  std::vector<std::string> parts;
  char before = ' ';
  for (const char byte : cell.size() > kLongestName ? std::string_view() : cell) {
    if (is_letter(byte)) {
      if (!is_letter(before) || (is_lower(before) && is_upper(byte))) parts.emplace_back();
      parts.back() += to_lower(byte);
    }
    before = byte;
  }
  return parts;
}

enum class Fit : uint8_t { kWhole, kLastPart, kFirstPart };

bool fits(const std::vector<std::string> &parts, std::string_view name, Fit fit) {
  // A longer one is a phrase, and likelier to be data.
  constexpr size_t kMostParts = 3;
  if (parts.empty() || parts.size() > kMostParts) return false;
  if (fit == Fit::kLastPart) return parts.back() == name;
  if (fit == Fit::kFirstPart)
    return parts[0] == name && !is_listed(parts.back(), kBookkeepingNames);
  std::string whole;
  for (const std::string &part : parts) whole += part;
  return whole == name;
}

}  // namespace

std::string_view role_name(Role role) {
  std::string_view names = kNames.at(static_cast<size_t>(role));
  return take_word(names);
}

Columns match_names(std::span<const std::string> header, std::span<const Role> roles) {
  std::vector<std::vector<std::string>> free;
  for (const std::string &cell : header) free.push_back(parts_of(cell));
  // Beside texts, "retweet_count" is a fact about them, and not how often each occurs.
  const bool has_texts = std::ranges::find(roles, Role::kText) != roles.end();
  Columns columns;
  for (const Fit fit : {Fit::kWhole, Fit::kLastPart, Fit::kFirstPart}) {
    for (const Role role : roles) {
      if (has_texts && role == Role::kCount && fit != Fit::kWhole) continue;
      for (const std::string_view name : split_words(kNames.at(static_cast<size_t>(role)))) {
        // "user_name" and "file_name" hold no text to learn from.
        if (columns[role] || (name == "name" && fit != Fit::kWhole)) continue;
        const auto found =
            std::ranges::find_if(free, [&](const auto &parts) { return fits(parts, name, fit); });
        if (found == free.end()) continue;
        columns[role] = static_cast<size_t>(found - free.begin());
        found->clear();
      }
    }
  }
  return columns;
}

bool is_column_name(std::string_view cell) {
  const std::string lower = ascii_lower(cell);
  return is_listed(lower, kOtherNames) || is_listed(lower, kBookkeepingNames) ||
         std::ranges::any_of(std::span(kNames).first(kRolesWithTellingNames),
                             [&](std::string_view names) { return is_listed(lower, names); });
}

bool is_bookkeeping(std::string_view cell) {
  const std::vector<std::string> parts = parts_of(cell);
  return cell.empty() || (!parts.empty() && is_listed(parts.back(), kBookkeepingNames));
}

}  // namespace strlearn::input
