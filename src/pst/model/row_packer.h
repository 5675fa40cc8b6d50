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
  // Every symbol is below `width`.
  explicit RowPacker(size_t width) : margin_(width / 64 + 2) {}

  // Claims the base itself, and base + symbol for each arc. Returns the base.
  template <typename Arc>
  size_t place(std::span<const Arc> arcs) {
    const size_t size = arcs.size();
    size_t &word = cursors_[size < 8 ? size : 4 + static_cast<size_t>(std::bit_width(size))];
    for (;; ++word) {
      if (taken_.size() < word + margin_) taken_.resize(2 * (word + margin_));
      uint64_t blocked = taken_[word];
      for (size_t index = 0; index < size && blocked != UINT64_MAX; ++index)
        blocked |= taken_from(word * 64 + arcs[index].symbol);
      if (blocked == UINT64_MAX) continue;
      const size_t base = word * 64 + static_cast<size_t>(std::countr_one(blocked));
      take(base);
      for (const Arc &arc : arcs) take(base + arc.symbol);
      last_base_ = std::max(last_base_, base);
      return base;
    }
  }

  size_t last_base() const { return last_base_; }

 private:
  void take(size_t place) { taken_[place / 64] |= uint64_t{1} << (place % 64); }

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
