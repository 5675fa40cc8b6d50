#include "prose/words.h"

#include <algorithm>
#include <array>
#include <functional>

#include "text/letter_case.h"

namespace strlearn::prose {

bool is_word_letter(int32_t character) {
  if (character < 0x80) return static_cast<uint32_t>((character | 0x20) - 'a') < 26;
  return text::kind_of(character) <= text::CharacterKind::kCaseless;
}

bool is_attached(int32_t character) {
  return character >= 0x300 && (character == 0x200C || character == 0x200D ||
                                text::kind_of(character) == text::CharacterKind::kMark);
}

bool is_unspaced(int32_t character) {
  static constexpr std::array<std::pair<int32_t, int32_t>, 13> kBlocks = {{
      {0x0E00, 0x109F},    // Thai, Lao, Tibetan, Myanmar
      {0x1780, 0x17FF},    // Khmer
      {0x1950, 0x1AAF},    // Tai Le, New Tai Lue, Buginese, Tai Tham
      {0x1B00, 0x1B7F},    // Balinese
      {0x2E80, 0x312F},    // radicals, kana, Bopomofo
      {0x3190, 0xA4CF},    // Han, Yi
      {0xA980, 0xA9FF},    // Javanese, more Myanmar
      {0xAA60, 0xAADF},    // more Myanmar, Tai Viet
      {0xF900, 0xFAFF},    // more Han
      {0xFF66, 0xFF9F},    // half-width kana
      {0x17000, 0x18D7F},  // Tangut
      {0x1AFF0, 0x1B2FF},  // more kana, Nushu
      {0x20000, 0x3FFFF},  // more Han
  }};
  return character >= kBlocks[0].first && std::ranges::any_of(kBlocks, [&](const auto &block) {
           return character >= block.first && character <= block.second;
         });
}

Range next_word(std::string_view text, size_t place) {
  const size_t begin = skip_while(text, place, std::not_fn(is_word_letter));
  if (begin == text.size()) return {begin, begin};
  const bool has_no_spaces = is_unspaced(character_at(text, begin).code_point);
  const auto is_own_letter = [&](int32_t character) {
    return is_word_letter(character) && is_unspaced(character) == has_no_spaces;
  };
  for (place = begin;;) {
    const size_t end = skip_while(text, place, [&](int32_t character) {
      return is_own_letter(character) || is_attached(character);
    });
    if (end == text.size()) return {begin, end};
    const Decoded next = character_at(text, end);
    place = end + next.length;
    if ((next.code_point != '\'' && next.code_point != U'’') || place == text.size() ||
        !is_own_letter(character_at(text, place).code_point))
      return {begin, end};
  }
}

}  // namespace strlearn::prose
