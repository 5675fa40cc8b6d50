#include "text/coder.h"

#include <algorithm>

#include "base/utf8.h"
#include "text/letter_case.h"

namespace strlearn::text {

void Coder::encode(std::string_view text, Word &word) {
  if (unit_ == Unit::kBytes || (unit_ == Unit::kChars && is_ascii(text))) {
    const size_t size = word.size();
    word.resize(size + text.size());
    std::ranges::transform(text, word.data() + size,
                           [](char byte) { return static_cast<uint8_t>(byte); });
    return;
  }
  for (const std::string_view symbol : splitter_.split(text)) word += code(symbol);
}

char32_t Coder::code(std::string_view symbol) {
  if (unit_ == Unit::kBytes) return static_cast<uint8_t>(symbol[0]);
  if (const Decoded first = decode_utf8(symbol); first.length == symbol.size())
    return static_cast<char32_t>(first.code_point);
  const uint32_t number = known_.find(symbol);
  return kFirstLong + (number != Vocabulary::kAbsent
                           ? number
                           : static_cast<uint32_t>(known_.size()) + added_.add(symbol));
}

std::string_view Coder::decode(WordView word, std::string &text) const {
  text.clear();
  for (const char32_t symbol : word) {
    if (unit_ == Unit::kTokens && !text.empty()) text += ' ';
    if (symbol < 0x80 || unit_ == Unit::kBytes) {
      text += static_cast<char>(symbol);
    } else if (symbol < kFirstLong) {
      append_utf8(static_cast<int32_t>(symbol), text);
    } else {
      const size_t number = symbol - kFirstLong;
      text += number < known_.size() ? known_[number] : added_[number - known_.size()];
    }
  }
  return text;
}

bool is_symbol(char32_t symbol, Unit unit, const Vocabulary &known) {
  if (unit == Unit::kBytes) return symbol <= UINT8_MAX;
  return symbol < kFirstLong + known.size() && (symbol < 0xD800 || symbol > 0xDFFF);
}

}  // namespace strlearn::text
