// Converts a stream of bytes in any encoding that iconv knows to UTF-8.
#pragma once

#include <iconv.h>

#include <string>
#include <string_view>

namespace strlearn::text {

// The encoding that a byte-order mark at the start of `bytes` announces; empty if there is none.
std::string_view marked_encoding(std::string_view bytes);

// Whether `bytes` looks like UTF-16 or UTF-32 that has no byte-order mark.
bool looks_like_wide_text(std::string_view bytes);

bool is_utf8_name(std::string_view encoding);

class Decoder {
 public:
  // Throws kOption if iconv does not know the encoding.
  explicit Decoder(const std::string &encoding);
  Decoder(const Decoder &) = delete;
  Decoder &operator=(const Decoder &) = delete;
  ~Decoder();

  // Moves whole characters from the front of `input` to the back of `output`. Returns false if it
  // stopped at bytes that no further input could make valid.
  bool decode(std::string_view &input, std::string &output);
  // Adds a last character that was waiting for a possible combining mark.
  void finish(std::string &output);

 private:
  iconv_t converter_ = nullptr;  // null for UTF-8, which is only checked
};

}  // namespace strlearn::text
