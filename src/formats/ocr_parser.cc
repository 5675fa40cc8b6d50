#include "formats/ocr_parser.h"

#include <array>
#include <charconv>
#include <cmath>

#include "base/strings.h"
#include "text/splitter.h"

namespace strlearn::formats {
namespace {

// Transcriptions of old prints have the last two signs for a hyphen at the end of a line.
bool ends_in_hyphen(std::string_view word) {
  constexpr std::array<std::string_view, 5> kHyphens = {"-", "\u00AD", "\u2010", "\u00AC",
                                                        "\u2E17"};
  return std::ranges::any_of(kHyphens, [&](std::string_view hyphen) {
    return word.ends_with(hyphen) && word.size() > hyphen.size() &&
           !word.substr(0, word.size() - hyphen.size()).ends_with(hyphen);
  });
}

}  // namespace

bool OcrParser::next(Record &record) {
  try {
    while (words_.size() <= kNeighbours && !ended_) ended_ = !markup_->advance();
  } catch (const Error &) {
    failure_ = std::current_exception();
    ended_ = true;
  }
  if (words_.empty() && failure_) std::rethrow_exception(failure_);
  if (words_.empty()) return false;
  Word word = std::move(words_.front());
  words_.pop_front();
  const auto extend = [](std::string &list, const std::string &text) {
    // Anything longer is no word, and would swell the JSON.
    constexpr size_t kLongestNeighbour = 256;
    if (text.size() <= kLongestNeighbour) list.append(list.empty() ? "" : " ").append(text);
  };
  for (const std::string &text : given_) extend(word.choices.before, text);
  for (size_t next = 0; next < std::min(words_.size(), kNeighbours); ++next)
    extend(word.choices.after, words_[next].record[Role::kText]);
  record = std::move(word.record);
  record[Role::kJson] = to_json(word.choices);
  given_.push_back(record[Role::kText]);
  if (given_.size() > kNeighbours) given_.pop_front();
  return true;
}

void OcrParser::charge(OcrWord &word, size_t bytes) const {
  word.bytes += bytes + 1;
  if (word.bytes > size_t{64} << 10U)
    source_.fail(word.line, "a word and its choices hold at most 64 KiB", Status::kLimit);
}

void OcrParser::add_word(const OcrWord &word) {
  Record record;
  UncertainText choices;
  try {
    choices = to_uncertain_text(word);
    for (const UncertainText::Position &position : choices.positions)
      record[Role::kText] += position[0].symbol;
    const bool is_broken = ends_in_hyphen(record[Role::kText]);
    choices.is_fragment = std::exchange(follows_hyphen_, is_broken) || is_broken;
  } catch (const Error &error) {
    source_.fail(word.line, error.what());
  }
  record[Role::kId] = word.id.empty() ? std::to_string(word.line) : word.id;
  record.line = word.line;
  words_.push_back({std::move(record), std::move(choices)});
}

void OcrParser::add_line(const OcrWord &line) {
  text::Splitter splitter(text::Unit::kTokens);
  size_t number = 0;
  for (const std::string_view token : splitter.split(line.text)) {
    if (!std::exchange(has_split_a_line_, true)) {
      source_.warn(line.line,
                   "this text has no " + std::string(word_name_) +
                       " for each word, so it is split at spaces; have the OCR engine write words, "
                       "whose confidences make corrections safer");
    }
    const std::string id = line.id.empty() ? std::to_string(line.line) : line.id;
    add_word({id + "." + std::to_string(++number), line.line, std::string(token), line.confidence});
  }
}

std::optional<double> parse_number(std::string_view text) {
  text = trimmed(text);
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc() ||
      !std::isfinite(value))
    return std::nullopt;
  return value;
}

std::optional<double> parse_confidence(std::string_view text) {
  const std::optional<double> value = parse_number(text);
  if (!value) return std::nullopt;
  return std::clamp(*value > 1 ? *value / 100 : *value, 0.0, 1.0);
}

}  // namespace strlearn::formats
