// Overlays sparse rows in one array so that no two entries collide (Tarjan and Yao 1979).
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace strlearn::pst {

// First fit, trying 64 places at a time. Rows of similar size share a cursor that only moves
// forward, which keeps the search linear; short rows fill the holes that long ones leave.
class RowPacker {
 public:
  // Every column is below `width`.
  explicit RowPacker(size_t width) : margin_(width / 64 + 2) {}

  // Claims base + column for each column. Returns the base.
  size_t place(std::span<const uint32_t> columns) {
    const size_t size = columns.size();
    size_t &word = cursors_[size < 8 ? size : 4 + static_cast<size_t>(std::bit_width(size))];
    for (;; ++word) {
      if (taken_.size() < word + margin_) taken_.resize(2 * (word + margin_));
      uint64_t blocked = 0;
      for (size_t index = 0; index < size && blocked != UINT64_MAX; ++index) {
        blocked |= taken_from(word * 64 + columns[index]);
      }
      if (blocked == UINT64_MAX) continue;
      const size_t base = word * 64 + static_cast<size_t>(std::countr_one(blocked));
      for (const uint32_t column : columns)
        taken_[(base + column) / 64] |= uint64_t{1} << ((base + column) % 64);
      last_base_ = std::max(last_base_, base);
      return base;
    }
  }

  size_t last_base() const { return last_base_; }

 private:
  uint64_t taken_from(size_t place) const {
    const size_t shift = place % 64;
    return taken_[place / 64] >> shift | taken_[place / 64 + 1] << 1U << (63 - shift);
  }

  size_t margin_;
  std::vector<uint64_t> taken_;
  std::array<size_t, 40> cursors_{};
  size_t last_base_ = 0;
};

}  // namespace strlearn::pst
