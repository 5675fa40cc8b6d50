#include "text/escape.h"

#include "base/format.h"
#include "base/utf8.h"

namespace strlearn::text {
namespace {

// JSON and C agree on the short escapes, and differ in how a byte's number is introduced.
std::string backslash_escaped(std::string_view text, std::string_view numeric_prefix) {
  constexpr std::string_view kSpecial = "\"\\\n\r\t";
  constexpr std::string_view kLetters = "\"\\nrt";
  std::string result;
  while (!text.empty()) {
    const Decoded first = decode_utf8(text);
    size_t used = 1;
    if (const size_t special = kSpecial.find(text.front()); special != std::string_view::npos) {
      result += {'\\', kLetters[special]};
    } else if (first.length == 0 || is_control(first.code_point)) {
      result.append(numeric_prefix).append(format_hex(text.front()));
    } else {
      used = first.length;
      result += text.substr(0, used);
    }
    text.remove_prefix(used);
  }
  return result;
}

}  // namespace

std::string json_string(std::string_view text) {
  return '"' + backslash_escaped(text, "\\u00") + '"';
}

std::string printable(std::string_view text) { return backslash_escaped(text, "\\x"); }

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
