// A column of costs in vector registers: a byte for each number of symbols read, adding up to
// kNever.
//
// Sixteen bytes are native to SSE2 and NEON. The compiler makes plain loops where there is neither.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace strlearn::fuzzy {

using Block = uint8_t __attribute__((vector_size(16)));

inline Block add_blocks_portably(Block first, Block second) {
  return second + (first < ~second ? first : ~second);
}

inline bool has_set_byte_portably(Block flags) {
  std::array<uint64_t, 2> halves{};
  std::memcpy(halves.data(), &flags, sizeof flags);
  return (halves[0] | halves[1]) != 0;
}

#if defined(__SSE2__)
inline Block add_blocks(Block first, Block second) {
  return reinterpret_cast<Block>(
      _mm_adds_epu8(reinterpret_cast<__m128i>(first), reinterpret_cast<__m128i>(second)));
}
inline bool has_set_byte(Block flags) {
  return _mm_movemask_epi8(reinterpret_cast<__m128i>(flags)) != 0;
}
#else
inline Block add_blocks(Block first, Block second) { return add_blocks_portably(first, second); }
inline bool has_set_byte(Block flags) { return has_set_byte_portably(flags); }
#endif

template <size_t Size>
struct Lanes {
  static constexpr size_t kBlocks = Size / sizeof(Block);

  std::array<Block, kBlocks> blocks;

  static Lanes all(uint8_t value) {
    Lanes result{};
    for (Block &block : result.blocks) block += value;
    return result;
  }

  uint8_t &operator[](size_t lane) { return reinterpret_cast<uint8_t *>(blocks.data())[lane]; }
  uint8_t operator[](size_t lane) const {
    return reinterpret_cast<const uint8_t *>(blocks.data())[lane];
  }

  template <typename Combine>
  Lanes with(const Lanes &other, const Combine &combine) const {
    Lanes result{};
    for (size_t index = 0; index < kBlocks; ++index)
      result.blocks[index] = combine(blocks[index], other.blocks[index]);
    return result;
  }

  Lanes least(const Lanes &other) const {
    return with(other, [](Block first, Block second) { return first < second ? first : second; });
  }
  Lanes operator+(const Lanes &other) const {
    return with(other, [](Block first, Block second) { return add_blocks(first, second); });
  }
  Lanes operator~() const {
    return with(*this, [](Block first, Block /*same*/) { return ~first; });
  }
  // 255 where this exceeds the limit.
  Lanes within(const Lanes &limit) const {
    return with(limit, [](Block value, Block most) -> Block {
      return value | reinterpret_cast<Block>(value > most);
    });
  }

  bool any_within(const Lanes &limit) const {
    Block found = {};
    for (size_t index = 0; index < kBlocks; ++index)
      found |= reinterpret_cast<Block>(blocks[index] <= limit.blocks[index]);
    return has_set_byte(found);
  }

  // Moves each cost one lane up, and lets 255 in.
  Lanes shifted() const {
    const auto up = [](Block low, Block high) {
      return __builtin_shufflevector(low, high, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27,
                                     28, 29, 30);
    };
    Lanes result{};
    uint8_t carry = UINT8_MAX;
    for (size_t index = 0; index < kBlocks; carry = blocks[index++][15])
      result.blocks[index] = up(Block{}, blocks[index]) | Block{carry};
    return result;
  }
};

}  // namespace strlearn::fuzzy
