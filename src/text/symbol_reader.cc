#include "text/symbol_reader.h"

#include "base/utf8.h"

namespace strlearn::text {
namespace {

// A place for each character of one or two bytes: Latin, Greek, Cyrillic, Hebrew and Arabic.
constexpr size_t kRemembered = 2048;

}  // namespace

SymbolReader::SymbolReader(const Alphabet &alphabet)
    : alphabet_(alphabet),
      splitter_(alphabet.splitter()),
      merged_(alphabet.scheme().pads_with_spaces() ? alphabet.find(" ") : kGap),
      remembered_(alphabet.split_unit() == Unit::kChars ? kRemembered : 0) {}

Symbol SymbolReader::look_up(std::string_view character, int32_t code_point) {
  if (may_join(code_point)) return kGap;
  const auto units = splitter_.split(character);
  return units.size() == 1 ? alphabet_.find(units[0]) : kGap;
}

bool SymbolReader::read_characters(std::string_view text) {
  if (symbols_.size() < text.size()) symbols_.resize(text.size());
  Symbol *symbols = symbols_.data();
  size_t size = 0;
  Symbol before = kGap;
  while (!text.empty()) {
    const auto lead = static_cast<uint8_t>(text.front());
    const Decoded first = lead < 0x80 ? Decoded{lead, 1} : decode_utf8(text);
    if (first.length == 0) return false;
    Remembered &known = remembered_[static_cast<size_t>(first.code_point) % kRemembered];
    if (known.code_point != first.code_point)
      known = {first.code_point, look_up(text.substr(0, first.length), first.code_point)};
    if (known.symbol == kGap) return false;
    symbols[size] = known.symbol;
    size += static_cast<size_t>(known.symbol != merged_) | static_cast<size_t>(before != merged_);
    before = known.symbol;
    text.remove_prefix(first.length);
  }
  size_ = size;
  return true;
}

std::span<const Symbol> SymbolReader::read(std::string_view text) {
  if (remembered_.empty() || !read_characters(text)) {
    const auto units = splitter_.split(text);
    size_ = units.size();
    if (symbols_.size() < size_) symbols_.resize(size_);
    for (size_t index = 0; index < size_; ++index) symbols_[index] = alphabet_.find(units[index]);
  }
  return {symbols_.data(), size_};
}

}  // namespace strlearn::text
