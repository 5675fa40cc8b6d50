// A list that is filled without a branch or a data-dependent address, and then thinned.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace strlearn::fuzzy {

template <typename Item>
struct Sieve {
  // Makes room for at least so many items, and keeps those that are there.
  void reserve(size_t size) {
    if (size <= places.size()) return;
    items.resize(size + size / 2);
    is_kept.resize(size + size / 2);
    places.resize(size + size / 2);
  }

  void keep(size_t size) {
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
