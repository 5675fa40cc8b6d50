#include "text/letter_case.h"

#include <utf8proc.h>

#include <array>

#include "base/utf8.h"

namespace strlearn::text {

CharacterKind kind_of(int32_t code_point) {
  switch (utf8proc_category(code_point)) {
    case UTF8PROC_CATEGORY_LU:
    case UTF8PROC_CATEGORY_LT:
      return CharacterKind::kUpper;
    case UTF8PROC_CATEGORY_LL:
      return CharacterKind::kLower;
    case UTF8PROC_CATEGORY_LM:
    case UTF8PROC_CATEGORY_LO:
      return CharacterKind::kCaseless;
    case UTF8PROC_CATEGORY_MN:
    case UTF8PROC_CATEGORY_MC:
    case UTF8PROC_CATEGORY_ME:
      return CharacterKind::kMark;
    case UTF8PROC_CATEGORY_ND:
      return CharacterKind::kDigit;
    default:
      return CharacterKind::kOther;
  }
}

int32_t lower_of(int32_t code_point) { return utf8proc_tolower(code_point); }
int32_t upper_of(int32_t code_point) { return utf8proc_toupper(code_point); }

int32_t base_of(int32_t code_point) {
  std::array<int32_t, 4> parts{};  // the longest canonical decomposition
  const auto count =
      utf8proc_decompose_char(code_point, parts.data(), parts.size(), UTF8PROC_DECOMPOSE, nullptr);
  return count > 1 && kind_of(parts[1]) == CharacterKind::kMark ? parts[0] : code_point;
}

void append_utf8(int32_t code_point, std::string &text) {
  std::array<uint8_t, 4> bytes{};
  const auto length = static_cast<size_t>(utf8proc_encode_char(code_point, bytes.data()));
  text.append(reinterpret_cast<const char *>(bytes.data()), length);
}

void to_lower(std::string_view text, std::string &lower) {
  lower.clear();
  while (!text.empty()) {
    const char byte = text.front();
    const Decoded first = static_cast<uint8_t>(byte) < 0x80 ? Decoded{byte, 1} : decode_utf8(text);
    if (first.length > 1) {
      append_utf8(utf8proc_tolower(first.code_point), lower);
      text.remove_prefix(first.length);
    } else {
      lower += byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
      text.remove_prefix(1);
    }
  }
}

}  // namespace strlearn::text
