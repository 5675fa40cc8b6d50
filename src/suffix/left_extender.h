// Follows reverse suffix links (Apostolico 1999, section 3) in a suffix array.
//
// The suffixes that start with a word w are one range of the array. The Burrows-Wheeler transform
// holds the symbol before each of them, and ranks in it give the range of every aw. The transform
// is kept as a wavelet matrix (Claude, Navarro and Ordóñez 2015), so listing the a's costs
// O(log |alphabet|) each, however often w occurs.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/array.h"
#include "base/monitor.h"
#include "corpus/symbol_text.h"

namespace strlearn::suffix {

struct Range {
  uint32_t begin;
  uint32_t end;

  uint32_t size() const { return end - begin; }
};

class LeftExtender {
 public:
  struct Extension {
    Symbol symbol;
    Range range;
  };

  LeftExtender(const corpus::SymbolText &text, std::span<const uint32_t> suffixes,
               Monitor &monitor);

  // The suffixes that start with one symbol.
  Range range_of(Symbol symbol) const { return {starts_[symbol], starts_[symbol + 1]}; }

  // Appends each a, other than a gap, for which aw occurs, in no particular order.
  void extend(Range word, std::vector<Extension> &extensions) const;

 private:
  struct Block {
    uint64_t bits;
    uint64_t ones_before;
  };
  struct Level {
    Array<Block> blocks;
    uint32_t zeros = 0;

    uint32_t ones_before(uint32_t place) const;
  };

  template <typename Stored>
  void build(const Array<Stored> &symbols, std::span<const uint32_t> suffixes, Monitor &monitor);

  std::vector<Level> levels_;  // lowest bit first, so the last level leaves symbols sorted
  std::vector<uint32_t> starts_;
};

}  // namespace strlearn::suffix
