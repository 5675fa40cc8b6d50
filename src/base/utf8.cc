#include "base/utf8.h"

#include <utf8proc.h>

#include <algorithm>
#include <bit>

namespace strlearn {

Decoded decode_utf8(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text.front());
  if (lead < 0x80) return {lead, 1};
  int32_t code_point = 0;
  const auto length = utf8proc_iterate(reinterpret_cast<const uint8_t *>(text.data()),
                                       static_cast<utf8proc_ssize_t>(text.size()), &code_point);
  return {code_point, length < 0 ? 0 : static_cast<size_t>(length)};
}

bool is_cut_short(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text.front());
  return lead >= 0xC2 && lead <= 0xF4 && text.size() < static_cast<size_t>(std::countl_one(lead)) &&
         std::ranges::all_of(text.substr(1), is_continuation);
}

bool is_ascii(std::string_view text) {
  uint8_t bits = 0;
  for (const char byte : text) bits |= static_cast<uint8_t>(byte);
  return bits < 0x80;
}

size_t valid_utf8_prefix(std::string_view text) {
  constexpr size_t kBlock = 256;
  size_t done = 0;
  while (done < text.size()) {
    const size_t stop = std::min(text.size(), done + kBlock);
    if (is_ascii(text.substr(done, stop - done))) done = stop;
    while (done < stop) {
      const size_t length = decode_utf8(text.substr(done)).length;
      if (length == 0) return done;
      done += length;
    }
  }
  return done;
}

}  // namespace strlearn
