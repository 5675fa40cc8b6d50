// Takes ASCII-delimited text apart: lines, fields and words. The same in every locale.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace strlearn {

inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
inline bool is_upper(char byte) { return byte >= 'A' && byte <= 'Z'; }
inline bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
inline bool is_letter(char byte) { return is_upper(byte) || is_lower(byte); }
inline char to_lower(char byte) { return is_upper(byte) ? static_cast<char>(byte + 32) : byte; }

inline bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

inline bool is_blank(std::string_view line) {
  return line.find_first_not_of(" \t\r") == std::string_view::npos;
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline bool contains_any(std::string_view text, std::string_view bytes) {
  return text.find_first_of(bytes) != std::string_view::npos;
}

inline std::string ascii_lower(std::string_view text) {
  std::string lower(text);
  for (char &byte : lower) byte = to_lower(byte);
  return lower;
}

// Removes and returns what comes before the first `end`, or all of `text`. `end` is dropped.
inline std::string_view take_until(std::string_view &text, char end) {
  const std::string_view part = text.substr(0, text.find(end));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

// Removes and returns the first run of bytes between blanks; empty if there is none.
inline std::string_view take_word(std::string_view &text) {
  constexpr std::string_view kBlanks = " \t\n";
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  const std::string_view word = text.substr(0, text.find_first_of(kBlanks));
  text.remove_prefix(word.size());
  return word;
}

inline std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::string_view word; !(word = take_word(text)).empty();) words.push_back(word);
  return words;
}

// Whether `word` is one of the words of `list`.
inline bool is_listed(std::string_view word, std::string_view list) {
  for (std::string_view each; !(each = take_word(list)).empty();) {
    if (each == word) return true;
  }
  return false;
}

}  // namespace strlearn
