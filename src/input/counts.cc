#include "input/counts.h"

#include <array>
#include <charconv>
#include <cmath>
#include <optional>

#include "base/format.h"
#include "base/scan.h"

namespace strlearn::input {
namespace {

// The length of the thousands separator that `text` starts with; 0 if there is none.
size_t separator_size(std::string_view text, char mark) {
  const std::array<std::string_view, 8> separators = {
      mark == '.' ? "," : ".", " ", "'", "_", "\u00A0", "\u2009", "\u202F", "\u2019"};
  for (const std::string_view separator : separators) {
    if (text.starts_with(separator)) return separator.size();
  }
  return 0;
}

std::string_view take_digits(std::string_view &text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

// The number in C's spelling, if `text` is one with this decimal mark.
std::optional<std::string> respell(std::string_view text, char mark) {
  std::string number(take_digits(text));
  const bool may_be_grouped = !number.empty() && number.size() <= 3 && number[0] != '0';
  // The last group has three digits. Those before it have two in India: 12,34,567.
  size_t group = 3;
  while (may_be_grouped && separator_size(text, mark) > 0) {
    text.remove_prefix(separator_size(text, mark));
    const std::string_view digits = take_digits(text);
    group = digits.size();
    if (group != 2 && group != 3) return std::nullopt;
    number += digits;
  }
  if (text.starts_with(mark)) {
    text.remove_prefix(1);
    if (text.empty() || !is_digit(text[0])) return std::nullopt;
    number.append(".").append(take_digits(text));
  }
  if (number.empty() || group != 3) return std::nullopt;
  if (text.empty()) return number;
  const bool has_sign = text.find_first_of("+-") == 1;
  if (to_lower(text[0]) != 'e' || !is_digits(text.substr(has_sign ? 2 : 1))) return std::nullopt;
  return number.append(text);
}

// The decimal mark, if only one lets `text` be a number; else 0.
char only_mark(std::string_view text) {
  const bool with_point = respell(text, '.').has_value();
  if (with_point == respell(text, ',').has_value()) return 0;
  return with_point ? '.' : ',';
}

char mark_of_guess(std::string_view text) { return contains(text, ",") ? '.' : ','; }

}  // namespace

bool is_count(std::string_view text) {
  return is_digits(text) || respell(text, '.') || respell(text, ',');
}

bool is_numbering(std::span<const std::string_view> texts) {
  constexpr size_t kFewest = 10;
  if (texts.size() < kFewest) return false;
  size_t number = texts[0] == "0" ? 0 : 1;
  return std::ranges::all_of(
      texts, [&](std::string_view text) { return text == std::to_string(number++); });
}

CountReader::CountReader(const Source &source)
    : source_(source),
      mark_(std::array<char, 3>{0, '.', ','}.at(
          source.settings().choice<size_t>(kDecimalMarkOption.name))) {}

void CountReader::preview(std::string_view text) {
  if (mark_ == 0) mark_ = only_mark(text);
}

bool CountReader::read(std::string &text, uint64_t line) {
  constexpr size_t kDigitsThatFit = 19;
  if (is_digits(text) && text.size() <= kDigitsThatFit) return true;
  preview(text);
  if (mark_ == 0 && contains_any(text, ".,") && is_count(text)) {
    if (guessed_.empty()) std::tie(guessed_, guessed_line_) = std::pair(text, line);
  } else if (mark_ != 0 && !guessed_.empty() && mark_ != mark_of_guess(guessed_)) {
    source_.fail(line, "the count " + quote(text) + " shows that " + quote(guessed_) + " on line " +
                           std::to_string(guessed_line_) + " has a fraction; set decimal-mark");
  }
  const std::optional<std::string> number =
      respell(text, mark_ != 0 ? mark_ : mark_of_guess(guessed_));
  return number && read_plain(text = *number, line);
}

bool CountReader::read_plain(std::string &text, uint64_t line) const {
  const char *end = text.data() + text.size();
  uint64_t whole = 0;
  double value = 0;
  if (text.starts_with('-')) return false;
  if (is_digits(text) && std::from_chars(text.data(), end, whole).ec == std::errc()) return true;
  if (std::from_chars(text.data(), end, value).ec != std::errc() || value >= 0x1p64)
    source_.fail(line, "the count " + quote(text) + " does not fit in 64 bits");
  text = value == std::floor(value) ? std::to_string(static_cast<uint64_t>(value))
                                    : format_exact(value);
  return true;
}

void CountReader::finish() {
  if (mark_ != 0 || guessed_.empty()) return;
  const bool has_comma = contains(guessed_, ",");
  source_.warn(guessed_line_,
               std::string("the ") + (has_comma ? "comma" : "point") + " of " + quote(guessed_) +
                   " is taken to separate thousands; set decimal-mark to " +
                   (has_comma ? "point if it does, or to comma" : "comma if it does, or to point") +
                   " if it starts a fraction");
  guessed_.clear();
}

}  // namespace strlearn::input
