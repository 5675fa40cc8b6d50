// A column of costs in vector registers: a byte for each number of symbols read, adding up to
// kNever.
//
// Sixteen bytes are native to SSE2 and NEON. The compiler makes plain loops where there is neither.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <utility>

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

// Moves the bytes up by Count, or down if that is negative, and lets 0 in.
template <int Count>
Block shift_block(Block block) {
  return [&]<int... Lane>(std::integer_sequence<int, Lane...>) -> Block {
    if constexpr (Count > 0) {
      return __builtin_shufflevector(Block{}, block, (16 - Count + Lane)...);
    } else {
      return __builtin_shufflevector(block, Block{}, (Lane - Count)...);
    }
  }(std::make_integer_sequence<int, sizeof(Block)>());
}

template <size_t Size>
struct Lanes {
  static constexpr size_t kBlocks = Size / sizeof(Block);

  std::array<Block, kBlocks> blocks;

  static Lanes all(uint8_t value) {
    Lanes result{};
    for (Block &block : result.blocks) block += value;
    return result;
  }

  // The bytes that start `back` before a column.
  static Lanes load(const Lanes *column, size_t back) {
    Lanes result{};
    std::memcpy(&result, reinterpret_cast<const uint8_t *>(column) - back, sizeof result);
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
  Lanes operator|(const Lanes &other) const {
    return with(other, [](Block first, Block second) { return first | second; });
  }
  Lanes operator~() const {
    return with(*this, [](Block first, Block /*same*/) { return ~first; });
  }
  // 255 where this exceeds the limit.
  Lanes within(const Lanes &limit) const {
    return with(limit, [](Block value, Block most) -> Block {
      return value | ~reinterpret_cast<Block>((value < most ? value : most) == value);
    });
  }

  uint8_t lowest() const {
    const auto lesser = [](Block first, Block second) { return first < second ? first : second; };
    Block low = blocks[0];
    for (size_t index = 1; index < kBlocks; ++index) low = lesser(low, blocks[index]);
    low = lesser(low, shift_block<-8>(low));
    low = lesser(low, shift_block<-4>(low));
    low = lesser(low, shift_block<-2>(low));
    return lesser(low, shift_block<-1>(low))[0];
  }

  bool any_within(const Lanes &limit) const {
    Block found = {};
    for (size_t index = 0; index < kBlocks; ++index)
      found |= reinterpret_cast<Block>(blocks[index] <= limit.blocks[index]);
    return has_set_byte(found);
  }

  // Moves each value up by Count lanes, or down if that is negative, and lets `fill` in.
  template <int Count>
  Lanes shifted(uint8_t fill) const {
    constexpr int kWidth = sizeof(Block);
    const Block outside = Block{} + fill;
    Lanes result{};
    for (size_t index = 0; index < kBlocks; ++index) {
      const size_t source = Count > 0 ? index - 1 : index + 1;
      result.blocks[index] = shift_block<Count>(blocks[index]) |
                             shift_block<(Count > 0 ? Count - kWidth : Count + kWidth)>(
                                 source < kBlocks ? blocks[source] : outside);
    }
    return result;
  }

  // Adds to each lane all those below it, or all above it.
  template <bool Below, int Step = 1>
  Lanes summed() const {
    if constexpr (Step < static_cast<int>(sizeof(Block))) {
      return (*this + shifted<(Below ? Step : -Step)>(0)).template summed<Below, 2 * Step>();
    } else {
      Lanes result = *this;
      for (size_t done = 1; done < kBlocks; ++done) {
        const size_t index = Below ? done : kBlocks - 1 - done;
        result.blocks[index] =
            add_blocks(blocks[index], result.blocks[Below ? index - 1 : index + 1]);
      }
      return result;
    }
  }
};

}  // namespace strlearn::fuzzy
