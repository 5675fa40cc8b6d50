// Upper and lower case, a character at a time and the same in every locale.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace strlearn::text {

enum class CharacterKind : uint8_t { kUpper, kLower, kCaseless, kMark, kDigit, kOther };

// A letter of a script without case is kCaseless.
CharacterKind kind_of(int32_t code_point);

int32_t lower_of(int32_t code_point);
int32_t upper_of(int32_t code_point);
// For a symbol of a Word, which may be no character.
inline char32_t lower_symbol(char32_t symbol) {
  if (symbol < 0x80) return symbol >= 'A' && symbol <= 'Z' ? symbol + ('a' - 'A') : symbol;
  return symbol > 0x10FFFF ? symbol : static_cast<char32_t>(lower_of(static_cast<int32_t>(symbol)));
}
// The letter without its accents; else the character itself.
int32_t base_of(int32_t code_point);

void append_utf8(int32_t code_point, std::string &text);

// Replaces `lower`. Malformed bytes stay as they are.
void to_lower(std::string_view text, std::string &lower);

}  // namespace strlearn::text
