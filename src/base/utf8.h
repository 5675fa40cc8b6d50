// Reads UTF-8 strictly: no overlong forms, surrogates or values past U+10FFFF.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace strlearn {

struct Decoded {
  int32_t code_point;
  size_t length;  // 0 if the bytes are malformed or cut short
};

// Decodes the first character of a non-empty text.
Decoded decode_utf8(std::string_view text);

// The length of the longest prefix made of whole, well-formed characters.
size_t valid_utf8_prefix(std::string_view text);

// Whether a non-empty text is a lead byte with too few continuation bytes, and nothing else.
bool is_cut_short(std::string_view text);

bool is_ascii(std::string_view text);

inline bool is_continuation(char byte) { return (static_cast<uint8_t>(byte) & 0xC0U) == 0x80U; }
inline bool is_control(int32_t code_point) { return code_point < 0x20 || code_point == 0x7F; }

}  // namespace strlearn
