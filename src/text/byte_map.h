// Maps bytes to symbols through a table: 32 at a time with AVX2 where they are ASCII.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "text/symbol.h"

namespace strlearn::text {

class ByteMap {
 public:
  // Every byte is kUnknown until it is set.
  explicit ByteMap(bool use_avx2);

  void set(uint8_t byte, Symbol symbol);
  Symbol operator[](uint8_t byte) const { return table_[byte]; }

  // For uint32_t, and for uint8_t if every symbol fits.
  template <typename Stored>
  void map(std::string_view text, Stored *symbols) const;

 private:
  std::array<Symbol, 256> table_{};
  std::array<uint8_t, 128> ascii_{};
  bool use_avx2_;
};

}  // namespace strlearn::text
