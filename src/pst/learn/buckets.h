// Groups a text's positions by the few symbols before them, in one counting sort, so that each
// group can be partitioned further on its own and within the cache.
#pragma once

#include <algorithm>
#include <bit>
#include <span>
#include <utility>
#include <vector>

#include "base/monitor.h"
#include "base/parallel.h"
#include "corpus/symbol_text.h"

namespace strlearn::pst {

// A key holds the `depth` symbols before a position, the nearest in its highest bits.
class Buckets {
 public:
  static constexpr uint32_t kMaxDepth = 5;

  template <typename Stored>
  Buckets(std::span<const Stored> text, Symbol width, uint32_t max_depth, size_t threads,
          Monitor &monitor)
      : bits_(static_cast<uint32_t>(std::bit_width(width - 1))) {
    // Some 16 positions a key at least, and few enough keys that their cursors stay in the cache.
    const auto key_bits = std::min(16U, static_cast<uint32_t>(std::bit_width(text.size() / 16)));
    depth_ = std::max(1U, std::min({key_bits / bits_, max_depth, kMaxDepth}));
    sort(text, std::clamp<size_t>(text.size() >> (bits_ * depth_ + 2), 1, threads), monitor);
  }

  uint32_t depth() const { return depth_; }
  uint32_t keys() const { return 1U << (bits_ * depth_); }
  // The symbol that a key's context of this depth, from 1, starts with.
  Symbol symbol(uint32_t key, uint32_t depth) const {
    return (key >> (bits_ * (depth_ - depth))) & ((1U << bits_) - 1);
  }
  std::span<const uint32_t> positions(uint32_t key) const {
    return {positions_.data() + starts_[key], starts_[key + 1] - starts_[key]};
  }
  // After this, only keys can be read.
  void free_positions() { positions_ = Array<uint32_t>(); }

 private:
  template <typename Stored, typename Visit>
  void scan(std::span<const Stored> text, size_t slice, size_t slices, const Visit &visit) const {
    constexpr size_t kFirst = corpus::SymbolText::kFirstPosition;
    const size_t begin = kFirst + (text.size() - kFirst) * slice / slices;
    const size_t end = kFirst + (text.size() - kFirst) * (slice + 1) / slices;
    const uint32_t bits = bits_;
    const uint32_t top = bits_ * (depth_ - 1);
    uint32_t key = 0;
    for (const Symbol symbol : text.subspan(begin - depth_, depth_))
      key = key >> bits | symbol << top;
    for (size_t position = begin; position < end; ++position) {
      visit(key, static_cast<uint32_t>(position));
      key = key >> bits | Symbol{text[position]} << top;
    }
  }

  template <typename Stored>
  void sort(std::span<const Stored> text, size_t slices, Monitor &monitor) {
    std::vector<std::vector<uint32_t>> cursors(slices, std::vector<uint32_t>(keys()));
    parallel_for(slices, slices, [&](size_t slice, size_t /*worker*/) {
      uint32_t *counts = cursors[slice].data();
      scan(text, slice, slices, [counts](uint32_t key, uint32_t /*position*/) { ++counts[key]; });
    });
    monitor.poll();
    starts_.assign(keys() + 1, 0);
    uint32_t total = 0;
    for (uint32_t key = 0; key < keys(); ++key) {
      for (std::vector<uint32_t> &slice : cursors) total += std::exchange(slice[key], total);
      starts_[key + 1] = total;
    }
    positions_.resize(total);
    parallel_for(slices, slices, [&](size_t slice, size_t /*worker*/) {
      uint32_t *next = cursors[slice].data();
      uint32_t *sorted = positions_.data();
      scan(text, slice, slices,
           [next, sorted](uint32_t key, uint32_t position) { sorted[next[key]++] = position; });
    });
  }

  uint32_t bits_;
  uint32_t depth_ = 1;
  std::vector<uint32_t> starts_;
  Array<uint32_t> positions_;  // ascending within a bucket
};

}  // namespace strlearn::pst
