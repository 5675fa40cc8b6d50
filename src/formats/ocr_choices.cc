// Groups of choices do not pair off with the characters of a word. Tesseract adds groups for the
// spaces around it, drops or doubles some, lets one choice cover several code points in Indic
// scripts, and writes those of a right-to-left word from left to right. So groups are aligned with
// the text as in an edit distance, where a group earns its place by offering the text's own
// character:
//
//   groups   [" "]  [c e]  [a o]  [t]           text  c a t
//   aligned           c      a     t            "cat", with e for c and o for a

#include "formats/ocr_choices.h"

#include <utf8proc.h>

#include <algorithm>
#include <cmath>

#include "base/scan.h"
#include "base/utf8.h"
#include "text/splitter.h"

namespace strlearn::formats {
namespace {

// For a word of which the engine says nothing: as likely wrong as right.
constexpr double kUnknownConfidence = 0.5;
// A group that offers the text's character earns this, and that choice's confidence.
constexpr double kMatchReward = 0.5;
// Leaving out a group or a character costs a little less than a match earns, so it takes a further
// match to make up for it. Groups before and after the word are free, being those of its spaces,
// and so are the characters after the last group.
constexpr double kGapCost = 0.4;
// The most groups or characters to align, since the time is their product. No dictionary word is
// longer.
constexpr size_t kMostAligned = 300;

using Characters = std::span<const std::string_view>;

// How many characters at the start of `text` make up `choice`; 0 if they do not.
size_t count_covered(std::string_view choice, Characters text) {
  size_t count = 0;
  for (; !choice.empty(); ++count) {
    if (count == text.size() || !choice.starts_with(text[count])) return 0;
    choice.remove_prefix(text[count].size());
  }
  return count;
}

struct GroupAlignment {
  double score = 0;
  std::vector<const OcrWord::Group *> groups;  // for each character; null if it has none
};

GroupAlignment align_groups(std::span<const OcrWord::Group *const> groups, Characters text) {
  // Cell (g, c) is the best way to align the first g groups with the first c characters.
  struct Cell {
    double score = -HUGE_VAL;
    size_t from = 0;
  };
  const size_t width = text.size() + 1;
  std::vector<Cell> cells((groups.size() + 1) * width);
  cells[0].score = 0;
  for (size_t here = 0; here < cells.size(); ++here) {
    const size_t group = here / width;
    const size_t character = here % width;
    const auto offer = [&](size_t there, double gain) {
      if (cells[here].score + gain > cells[there].score)
        cells[there] = {cells[here].score + gain, here};
    };
    const bool has_group = group < groups.size();
    const bool has_character = character < text.size();
    if (has_group) offer(here + width, character > 0 && has_character ? -kGapCost : 0);
    if (has_character) offer(here + 1, has_group ? -kGapCost : 0);
    if (!has_group || !has_character) continue;
    offer(here + width + 1, 0);
    for (const auto &[choice, confidence] : *groups[group]) {
      if (const size_t covered = count_covered(choice, text.subspan(character)); covered > 0)
        offer(here + width + covered, kMatchReward + confidence);
    }
  }
  GroupAlignment best = {cells.back().score, std::vector<const OcrWord::Group *>(text.size())};
  for (size_t here = cells.size() - 1; here > 0; here = cells[here].from) {
    const size_t from = cells[here].from;
    // A group that covers several characters has no alternatives for any one of them.
    if (here == from + width + 1) best.groups[from % width] = groups[from / width];
  }
  return best;
}

bool is_right_to_left(std::string_view character) {
  const auto direction = utf8proc_get_property(decode_utf8(character).code_point)->bidi_class;
  return direction == UTF8PROC_BIDI_CLASS_R || direction == UTF8PROC_BIDI_CLASS_AL;
}

// Other engines write right-to-left words in the order of reading, so both orders are tried.
std::vector<const OcrWord::Group *> groups_of_characters(const OcrWord &word, Characters text) {
  std::vector<const OcrWord::Group *> groups;
  if (std::max(word.groups.size(), text.size()) <= kMostAligned) {
    for (const OcrWord::Group &group : word.groups) groups.push_back(&group);
  }
  const GroupAlignment forward = align_groups(groups, text);
  if (std::ranges::none_of(text, is_right_to_left)) return forward.groups;
  std::ranges::reverse(groups);
  const GroupAlignment backward = align_groups(groups, text);
  return backward.score >= forward.score ? backward.groups : forward.groups;
}

// The first mention stands, which keeps the word's own character at membership 1. The matcher
// ignores an alternative that is more than one of its symbols.
void add_alternative(std::string_view symbol, double membership,
                     UncertainText::Position &position) {
  if (std::ranges::find(position, symbol, &UncertainText::Alternative::symbol) == position.end())
    position.push_back({std::string(symbol), membership});
}

std::vector<std::string> characters_of(std::string_view text) {
  text::Splitter splitter(text::Unit::kChars);
  std::vector<std::string> characters;
  for (const std::string_view character : splitter.split(text)) {
    if (!text::is_space(decode_utf8(character).code_point)) characters.emplace_back(character);
  }
  return characters;
}

// A fuzzy string cannot say that a word may be longer, so only readings of the same length count.
void add_reading(const OcrWord &word, const OcrWord::Reading &reading, UncertainText &result) {
  const size_t first = characters_of(std::string_view(word.text).substr(0, reading.offset)).size();
  const std::vector<std::string> other = characters_of(reading.other);
  if (other.size() != characters_of(reading.own).size() ||
      first + other.size() > result.positions.size())
    return;
  for (size_t index = 0; index < other.size(); ++index)
    add_alternative(other[index], reading.membership, result.positions[first + index]);
}

}  // namespace

// Confidences are no probabilities, but each tenth less about halves a choice's chance. Whatever
// the engine lists is still likelier than a blind edit, hence the floor.
double membership_of(double confidence, double best_confidence) {
  return std::clamp(std::exp((confidence - best_confidence) / 0.14), 0.01, 1.0);
}

UncertainText to_uncertain_text(const OcrWord &word) {
  const std::vector<std::string> characters = characters_of(word.text);
  const std::vector<std::string_view> text(characters.begin(), characters.end());
  const std::vector<const OcrWord::Group *> groups = groups_of_characters(word, text);
  UncertainText result = {{}, word.confidence.value_or(kUnknownConfidence)};
  for (size_t index = 0; index < text.size(); ++index) {
    UncertainText::Position &position = result.positions.emplace_back();
    position.push_back({characters[index], 1});
    if (groups[index] == nullptr || groups[index]->empty()) continue;
    const double best =
        std::ranges::max_element(*groups[index], {}, &OcrWord::Choice::confidence)->confidence;
    for (const auto &[choice, confidence] : *groups[index])
      add_alternative(choice, membership_of(confidence, best), position);
  }
  for (const OcrWord::Reading &reading : word.readings) {
    if (text.size() <= kMostAligned) add_reading(word, reading, result);
  }
  return result;
}

}  // namespace strlearn::formats
