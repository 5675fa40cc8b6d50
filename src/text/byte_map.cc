#include "text/byte_map.h"

#include <algorithm>

#include "base/cpu.h"

#ifdef STRLEARN_AVX2
#include <immintrin.h>
#endif

namespace strlearn::text {
namespace {

template <typename Stored>
void map_each(const Symbol *table, std::string_view text, Stored *symbols) {
#pragma GCC unroll 8
  for (const char byte : text) *symbols++ = static_cast<Stored>(table[static_cast<uint8_t>(byte)]);
}

#ifdef STRLEARN_AVX2
constexpr size_t kVector = 32;

__attribute__((target("avx2"))) void store(__m256i mapped, uint8_t *symbols) {
  _mm256_storeu_si256(reinterpret_cast<__m256i *>(symbols), mapped);
}

__attribute__((target("avx2"))) void store(__m256i mapped, uint32_t *symbols) {
  auto *target = reinterpret_cast<__m256i *>(symbols);
  const __m128i low = _mm256_castsi256_si128(mapped);
  const __m128i high = _mm256_extracti128_si256(mapped, 1);
  _mm256_storeu_si256(target, _mm256_cvtepu8_epi32(low));
  _mm256_storeu_si256(target + 1, _mm256_cvtepu8_epi32(_mm_srli_si128(low, 8)));
  _mm256_storeu_si256(target + 2, _mm256_cvtepu8_epi32(high));
  _mm256_storeu_si256(target + 3, _mm256_cvtepu8_epi32(_mm_srli_si128(high, 8)));
}

// A shuffle looks up 16 entries, and gives 0 for a negative index. `ascii` holds each row of 16
// exclusive-ored with the row before, so the rows up to a byte's own add up to its entry.
template <typename Stored>
__attribute__((target("avx2"))) void map_avx2(const Symbol *table, const uint8_t *ascii,
                                              std::string_view text, Stored *symbols) {
  for (size_t done = 0; done < text.size(); done += kVector) {
    const size_t start = std::min(done, text.size() - kVector);  // the last block overlaps
    __m256i index = _mm256_loadu_si256(reinterpret_cast<const __m256i *>(text.data() + start));
    if (_mm256_movemask_epi8(index) != 0) {
      map_each(table, {text.data() + start, kVector}, symbols + start);
      continue;
    }
    __m256i mapped = _mm256_setzero_si256();
#pragma GCC unroll 8
    for (size_t row = 0; row < 8; ++row) {
      const __m128i entries = _mm_loadu_si128(reinterpret_cast<const __m128i *>(ascii) + row);
      mapped = _mm256_xor_si256(mapped,
                                _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(entries), index));
      index = _mm256_sub_epi8(index, _mm256_set1_epi8(16));
    }
    store(mapped, symbols + start);
  }
}
#endif

}  // namespace

ByteMap::ByteMap(bool use_avx2) : use_avx2_(use_avx2) {
  table_.fill(kUnknown);
  std::fill_n(ascii_.begin(), 16, kUnknown);
}

void ByteMap::set(uint8_t byte, Symbol symbol) {
  if (byte < ascii_.size()) {
    use_avx2_ = use_avx2_ && symbol <= UINT8_MAX;
    const auto change = static_cast<uint8_t>(table_[byte] ^ symbol);
    ascii_[byte] ^= change;
    if (byte + 16U < ascii_.size()) ascii_[byte + 16U] ^= change;
  }
  table_[byte] = symbol;
}

template <typename Stored>
void ByteMap::map(std::string_view text, Stored *symbols) const {
#ifdef STRLEARN_AVX2
  if (use_avx2_ && text.size() >= kVector) {
    map_avx2(table_.data(), ascii_.data(), text, symbols);
    return;
  }
#endif
  map_each(table_.data(), text, symbols);
}

template void ByteMap::map(std::string_view, uint8_t *) const;
template void ByteMap::map(std::string_view, uint32_t *) const;

}  // namespace strlearn::text
