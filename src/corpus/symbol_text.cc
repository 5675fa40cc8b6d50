#include "corpus/symbol_text.h"

#include <functional>
#include <map>

namespace strlearn::corpus {

Array<RunLength> run_lengths(const SymbolText &text) {
  std::map<uint32_t, uint32_t, std::greater<>> counts;
  std::visit(
      [&](const auto &symbols) {
        uint32_t length = symbols[SymbolText::kPadding] == kBoundary ? 1 : 0;
        for (size_t position = SymbolText::kFirstPosition; position < symbols.size(); ++position) {
          const Symbol symbol = symbols[position];
          if (symbol != kGap) ++length;
          if (symbol > kBoundary) continue;
          if (length > 0) ++counts[length];
          length = symbol == kBoundary ? 1 : 0;
        }
      },
      text.symbols);
  Array<RunLength> result;
  for (const auto &[length, count] : counts) result.push_back({length, count});
  return result;
}

}  // namespace strlearn::corpus
