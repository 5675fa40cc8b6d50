// Finds the words of a text: runs of letters and their marks, with apostrophes between them.
#pragma once

#include <string_view>

#include "base/utf8.h"

namespace strlearn::prose {

// Bytes of a text, from `begin` up to `end`.
struct Range {
  size_t begin;
  size_t end;

  bool is_empty() const { return begin == end; }
  std::string_view of(std::string_view text) const { return text.substr(begin, end - begin); }
};

// All text here must be UTF-8.
inline Decoded character_at(std::string_view text, size_t place) {
  return static_cast<uint8_t>(text[place]) < 0x80 ? Decoded{text[place], 1}
                                                  : decode_utf8(text.substr(place));
}

// The end of the run of characters from `place` on that pass the test.
template <typename Test>
size_t skip_while(std::string_view text, size_t place, const Test &test) {
  while (place < text.size()) {
    const Decoded next = character_at(text, place);
    if (!test(next.code_point)) break;
    place += next.length;
  }
  return place;
}

bool is_word_letter(int32_t character);
// A mark, or one of the joiners that Persian and Indic words hold.
bool is_attached(int32_t character);
// Whether it is of a script that puts no spaces between words, such as Chinese or Thai.
bool is_unspaced(int32_t character);

// The first word from `place` on; empty and at the end if there is none. A word's letters are all
// of such scripts, or none is.
Range next_word(std::string_view text, size_t place);

}  // namespace strlearn::prose
