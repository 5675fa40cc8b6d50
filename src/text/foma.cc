#include "text/foma.h"

#include <algorithm>

#include "base/error.h"
#include "base/utf8.h"

namespace strlearn::text {

std::string foma_symbol(std::string_view symbol) {
  const auto is_unwritable = [](char byte) {
    return is_control(static_cast<uint8_t>(byte)) && byte != '\t';
  };
  // Names between at signs are foma's flag diacritics and special symbols.
  const bool is_special =
      symbol == ".#." || (symbol.size() > 2 && symbol.starts_with('@') && symbol.ends_with('@'));
  if (is_special || std::ranges::any_of(symbol, is_unwritable) ||
      valid_utf8_prefix(symbol) < symbol.size()) {
    throw Error(Status::kKind, "foma cannot hold the symbol " + quote(symbol));
  }
  if (symbol.find_first_of("\"\\") == std::string_view::npos)
    return '"' + std::string(symbol) + '"';
  std::string escaped;
  for (const char byte : symbol) {
    if (!is_continuation(byte)) escaped += '%';
    escaped += byte;
  }
  return escaped;
}

}  // namespace strlearn::text
