// Formats that strlearn does not read, known by their first bytes so that a refusal can name them.
#pragma once

#include <string_view>

namespace strlearn::input {

struct Signature {
  std::string_view magic;
  std::string_view name;    // completes "this file is"
  std::string_view remedy;  // what to do instead
  size_t offset = 0;        // of the magic
  bool is_strict = false;   // refused even where any bytes or any lines would do
};

// Both give null if they know no such file. The first takes raw bytes, the second decoded text.
const Signature *find_binary_signature(std::string_view start);
const Signature *find_text_signature(std::string_view start);

}  // namespace strlearn::input
