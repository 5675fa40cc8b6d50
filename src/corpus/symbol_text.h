// Sequences as one array of symbols, the form that learners count in.
#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include "base/array.h"
#include "text/symbol.h"

namespace strlearn::corpus {

// kPadding gaps, a separator, then each sequence followed by a separator. The separator is
// kBoundary or kGap. The padding lets a learner read a fixed window before any position.
struct SymbolText {
  static constexpr uint32_t kPadding = 16;
  static constexpr uint32_t kFirstPosition = kPadding + 1;
  static constexpr uint64_t kMaxSize = UINT32_MAX;

  std::variant<Array<uint8_t>, Array<uint32_t>> symbols;  // bytes whenever the symbols fit
  Symbol width = 0;                                       // every symbol is below it

  size_t size() const {
    return std::visit([](const auto &array) { return array.size(); }, symbols);
  }
  Symbol operator[](size_t position) const {
    return std::visit([&](const auto &array) -> Symbol { return array[position]; }, symbols);
  }
};

// How many runs of symbols there are of each length, longest first. Gaps end a run; a boundary
// belongs to the runs on both of its sides.
struct RunLength {
  uint32_t length;
  uint32_t count;
};
Array<RunLength> run_lengths(const SymbolText &text);

}  // namespace strlearn::corpus
