// Writes users' text into other languages so that it stays text.
#pragma once

#include <string>
#include <string_view>

namespace strlearn::text {

// One printable line: backslash, quote, control bytes and malformed bytes get C escapes.
std::string printable(std::string_view text);

// The inside of a Graphviz string that shows `text` as it is.
std::string dot_label(std::string_view text);

}  // namespace strlearn::text
