#include "prose/learn/text_words.h"

#include "base/format.h"
#include "base/scan.h"
#include "corpus/corpus.h"

namespace strlearn::prose {
namespace {

// What one word of the text adds to a count. A dictionary's counts may be from billions of words,
// or be fractions. They weigh as much as a text of a million words, or of fewer if that is their
// sum.
double weight_of_text(const corpus::Records &words) {
  constexpr double kWorthOfCounts = 1e6;
  double total = 0;
  bool has_fractions = false;
  for (size_t record = 0; record < words.size(); ++record) {
    total += corpus::count_of(words, record);
    has_fractions = has_fractions || !is_digits(words.field(record, 1));
  }
  if (has_fractions && total > 0) return total / kWorthOfCounts;
  return std::max(1.0, std::round(total / kWorthOfCounts));
}

// The spellings that are alike in lower case.
struct WordGroup {
  std::string_view spelling;
  uint64_t rank = 0;  // of that spelling; the highest is chosen
  uint64_t count = 0;
};

}  // namespace

corpus::Records add_text_words(const TrainingText &text, const corpus::Records &listed) {
  std::vector<uint64_t> counts(text.spellings.size());
  std::vector<uint64_t> inside_counts(text.spellings.size());
  for (const TrainingText::Item &item : text.items) {
    if (item.kind != Token::Kind::kWord) continue;
    ++counts[item.spelling];
    inside_counts[item.spelling] += item.is_inside ? 1 : 0;
  }

  text::CaseFolder folder;
  text::Vocabulary lowered;
  std::vector<WordGroup> groups;
  const auto propose = [&](std::string_view spelling, uint64_t rank, uint64_t count) {
    const uint32_t number = count > 0 ? lowered.add(folder.lower(spelling, false))
                                      : lowered.find(folder.lower(spelling, false));
    if (number == text::Vocabulary::kAbsent) return;
    groups.resize(lowered.size());
    WordGroup &group = groups[number];
    if (rank > group.rank) group = {spelling, rank, group.count};
    group.count += count;
  };
  // A spelling in lower case wins if it is at all usual: "bush" does over "Bush", but a stray
  // "london" does not. The dictionary's wins over any.
  constexpr uint64_t kLowerCaseBonus = 20;
  const auto is_lower = [](std::string_view word) {
    return text::case_pattern_of(word) == text::CasePattern::kLower;
  };
  for (uint32_t number = 0; number < counts.size(); ++number) {
    const std::string_view spelling = text.spellings[number];
    propose(spelling,
            is_lower(spelling) ? kLowerCaseBonus * counts[number] : 1 + inside_counts[number],
            counts[number]);
  }
  for (size_t record = 0; record < listed.size(); ++record) {
    const std::string_view entry = listed.field(record, 0);
    if (valid_utf8_prefix(entry) == entry.size())
      propose(entry, UINT64_MAX - (is_lower(entry) ? 0 : 1), 0);
  }

  const double weight = weight_of_text(listed);
  constexpr double kMostCount = 1e19;  // fits in 64 bits
  corpus::Records words = listed;
  for (const WordGroup &group : groups) {
    const double count = std::min(weight * static_cast<double>(group.count), kMostCount);
    words.add({group.spelling, count == std::floor(count)
                                   ? std::to_string(static_cast<uint64_t>(count))
                                   : format_exact(count)});
  }
  return words;
}

}  // namespace strlearn::prose
