// Maps a pair of 32-bit ids, typically a state and a symbol, to a third.
//
// Open addressing in one array: automata make millions of entries, and std::unordered_map would
// allocate each one.
#pragma once

#include <cstdint>

#include "base/array.h"

namespace strlearn {

class PairMap {
 public:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  uint32_t find(uint32_t first, uint32_t second) const {
    return entries_[place(first, second)].value;
  }

  void set(uint32_t first, uint32_t second, uint32_t value) {
    Entry &entry = entries_[place(first, second)];
    if (entry.value == kAbsent) ++size_;
    entry = {first, second, value};
    if (size_ * 2 > entries_.size()) grow();
  }

 private:
  struct Entry {
    uint32_t first = 0;
    uint32_t second = 0;
    uint32_t value = kAbsent;
  };

  size_t place(uint32_t first, uint32_t second) const {
    const uint64_t key = uint64_t{second} << 32U | first;
    auto index = static_cast<size_t>((key * 0x9E3779B97F4A7C15U) >> shift_);
    while (entries_[index].value != kAbsent &&
           (entries_[index].first != first || entries_[index].second != second)) {
      index = (index + 1) & (entries_.size() - 1);
    }
    return index;
  }

  void grow() {
    Array<Entry> old(entries_.size() * 2);
    old.swap(entries_);
    --shift_;
    for (const Entry &entry : old) {
      if (entry.value != kAbsent) entries_[place(entry.first, entry.second)] = entry;
    }
  }

  Array<Entry> entries_ = Array<Entry>(16);
  unsigned shift_ = 60;
  size_t size_ = 0;
};

}  // namespace strlearn
