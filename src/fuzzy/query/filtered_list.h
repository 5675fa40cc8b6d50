// A list that is filled first and filtered afterwards, so that filling it takes no branch and no
// address that depends on the data.
#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <vector>

namespace strlearn::fuzzy {

// Write `items` and `is_kept` from 0 on, then call filter().
template <typename Item>
struct FilteredList {
  // Makes room for at least so many items, and keeps those that are there.
  void reserve(size_t size) {
    if (size <= places.size()) return;
    items.resize(size + size / 2);
    is_kept.resize(size + size / 2);
    places.resize(size + size / 2);
  }

  // Lists the places of those among the first `size` items whose flag is 1.
  void filter(size_t size) {
    assert(size <= places.size());
    const uint8_t *flags = is_kept.data();
    uint32_t *next = places.data();
    for (uint32_t place = 0; place < size; ++place) {
      const uint8_t flag = flags[place];
      *next = place;
      next += flag;
    }
    count = static_cast<size_t>(next - places.data());
  }
  std::span<const uint32_t> kept() const { return std::span(places).first(count); }

  std::vector<Item> items;
  std::vector<uint8_t> is_kept;
  std::vector<uint32_t> places;
  size_t count = 0;
};

}  // namespace strlearn::fuzzy
