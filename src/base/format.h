// Numbers as text, the same in every locale.
#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <string>

namespace strlearn {

// The shortest text that reads back as the same double.
inline std::string format_exact(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), value).ptr};
}

inline std::string format_rounded(double value, int significant_digits) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.begin(), text.end(), value, std::chars_format::general,
                                     significant_digits)
                           .ptr};
}

inline std::string format_hex(char byte) {
  constexpr const char *kDigits = "0123456789ABCDEF";
  const auto value = static_cast<uint8_t>(byte);
  return {kDigits[value / 16], kDigits[value % 16]};
}

}  // namespace strlearn
