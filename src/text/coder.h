// Words as strings of 32-bit symbols, for engines that pass unseen symbols through.
//
// A byte or a single character is its own number. A longer symbol is numbered from kFirstLong.
#pragma once

#include <string>

#include "text/splitter.h"
#include "text/vocabulary.h"

namespace strlearn::text {

using Word = std::u32string;
using WordView = std::u32string_view;

inline constexpr char32_t kFirstLong = 0x110000;

// Holds scratch memory, so each thread needs its own.
class Coder {
 public:
  // `known` are a model's long symbols, which must outlive this. Others are numbered after them.
  Coder(Unit unit, const Vocabulary &known) : unit_(unit), splitter_(unit), known_(known) {}

  // Appends to `word`. Throws kData for malformed UTF-8.
  void encode(std::string_view text, Word &word);
  // Of one symbol, which may be of another unit unless that is bytes.
  char32_t code(std::string_view symbol);
  // Replaces `text`, and returns it. Tokens are joined by spaces.
  std::string_view decode(WordView word, std::string &text) const;

  const Vocabulary &added() const { return added_; }
  void forget_added() {
    if (added_.size() > 0) added_ = {};
  }

 private:
  Unit unit_;
  Splitter splitter_;
  const Vocabulary &known_;
  Vocabulary added_;
};

// Whether a number from a model file is a symbol.
bool is_symbol(char32_t symbol, Unit unit, const Vocabulary &known);

}  // namespace strlearn::text
