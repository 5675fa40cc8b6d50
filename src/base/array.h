// A vector for bulk data: resize() leaves plain elements unwritten, and large blocks ask for huge
// pages. Both matter where a page fault or a TLB miss costs more than the work on the element.
#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace strlearn {

// Blocks are aligned to a cache line. Throws std::bad_alloc.
void *allocate_block(size_t bytes);
void free_block(void *block, size_t bytes) noexcept;

template <typename T>
struct BulkAllocator {
  using value_type = T;

  BulkAllocator() = default;
  template <typename U>
  explicit BulkAllocator(const BulkAllocator<U> & /*other*/) {}

  T *allocate(size_t count) { return static_cast<T *>(allocate_block(count * sizeof(T))); }
  void deallocate(T *block, size_t count) noexcept { free_block(block, count * sizeof(T)); }

  template <typename U>
  void construct(U *place) {
    ::new (static_cast<void *>(place)) U;
  }

  bool operator==(const BulkAllocator &) const = default;
};

template <typename T>
using Array = std::vector<T, BulkAllocator<T>>;

// Makes a scratch array at least `size` long. Its contents are not kept.
template <typename T>
void ensure_size(Array<T> &scratch, size_t size) {
  if (scratch.size() >= size) return;
  scratch = Array<T>();
  scratch.resize(size);
}

}  // namespace strlearn
