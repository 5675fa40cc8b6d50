// Turns the text of queries into the symbols of an alphabet.
#pragma once

#include <span>
#include <vector>

#include "text/alphabet.h"

namespace strlearn::text {

// Holds scratch memory, so each thread needs its own. The alphabet must outlive it.
class SymbolReader {
 public:
  explicit SymbolReader(const Alphabet &alphabet);

  // The symbols of a text that lies between safe cuts, valid until the next call. Throws kData for
  // malformed UTF-8.
  std::span<const Symbol> read(std::string_view text);

 private:
  // Normalising and folding cost far more than scoring. But most characters give one symbol
  // whatever their neighbours, so that symbol is remembered.
  struct Remembered {
    int32_t code_point = -1;
    Symbol symbol = kGap;  // kGap if the character needs its neighbours, or gives several symbols
  };

  // Returns false if some character needs the splitter.
  bool read_characters(std::string_view text);
  Symbol look_up(std::string_view character, int32_t code_point);

  const Alphabet &alphabet_;
  Splitter splitter_;
  Symbol merged_;  // the space, if a run of them is one symbol; else kGap
  std::vector<Remembered> remembered_;
  std::vector<Symbol> symbols_;
  size_t size_ = 0;
};

}  // namespace strlearn::text
