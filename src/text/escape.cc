#include "text/escape.h"

#include "base/format.h"
#include "base/utf8.h"

namespace strlearn::text {

std::string printable(std::string_view text) {
  constexpr std::string_view kSpecial = "\"\\\n\r\t";
  constexpr std::string_view kLetters = "\"\\nrt";
  std::string result;
  while (!text.empty()) {
    const Decoded first = decode_utf8(text);
    size_t used = 1;
    if (const size_t special = kSpecial.find(text.front()); special != std::string_view::npos) {
      result += {'\\', kLetters[special]};
    } else if (first.length == 0 || is_control(first.code_point)) {
      result.append("\\x").append(format_hex(text.front()));
    } else {
      used = first.length;
      result += text.substr(0, used);
    }
    text.remove_prefix(used);
  }
  return result;
}

std::string dot_label(std::string_view text) {
  std::string result;
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') result += '\\';
    result += byte;
    if (byte == '&') result += "amp;";  // Graphviz expands entities even in plain labels
  }
  return result;
}

}  // namespace strlearn::text
