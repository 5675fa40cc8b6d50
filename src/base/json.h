// JSON strings and numbers, for every export and for the program's rows. It is all in this header
// so that the program, which links only the public API, writes the same.
#pragma once

#include <utf8proc.h>

#include <cmath>
#include <limits>
#include <string>
#include <string_view>

#include "base/format.h"

namespace strlearn {

// With its quotes. A byte that is not UTF-8 becomes the code point of its value.
inline void append_json_string(std::string_view text, std::string &out) {
  constexpr std::string_view kSpecial = "\"\\\n\r\t";
  constexpr std::string_view kLetters = "\"\\nrt";
  out += '"';
  while (!text.empty()) {
    int32_t code_point = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const uint8_t *>(text.data()),
                                         static_cast<utf8proc_ssize_t>(text.size()), &code_point);
    const size_t used = length > 0 ? static_cast<size_t>(length) : 1;
    if (const size_t special = kSpecial.find(text.front()); special != std::string_view::npos) {
      out += {'\\', kLetters[special]};
    } else if (length < 0 || code_point < ' ' || code_point == 0x7F) {
      out.append("\\u00").append(format_hex(text.front()));
    } else {
      out += text.substr(0, used);
    }
    text.remove_prefix(used);
  }
  out += '"';
}

inline std::string json_string(std::string_view text) {
  std::string out;
  append_json_string(text, out);
  return out;
}

// Exact, unless it is rounded to some significant digits. JSON has no infinity, and Go refuses
// 1e999, so that becomes the largest double. NaN becomes null.
inline std::string json_number(double value, int significant_digits = 0) {
  if (std::isnan(value)) return "null";
  if (std::isinf(value))
    return format_exact(std::copysign(std::numeric_limits<double>::max(), value));
  return significant_digits == 0 ? format_exact(value) : format_rounded(value, significant_digits);
}

}  // namespace strlearn
