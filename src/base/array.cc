#include "base/array.h"

#include <sys/mman.h>

#include <memory>

namespace strlearn {
namespace {

constexpr size_t kCacheLine = 64;
constexpr size_t kHugePage = size_t{2} << 20U;

bool is_large(size_t bytes) { return bytes >= kHugePage / 2; }

std::align_val_t alignment(size_t bytes) {
  return std::align_val_t{is_large(bytes) ? kHugePage : kCacheLine};
}

}  // namespace

void *allocate_block(size_t bytes) {
  const size_t rounded = is_large(bytes) ? (bytes + kHugePage - 1) / kHugePage * kHugePage : bytes;
  void *block = ::operator new(rounded, alignment(bytes));
#ifdef MADV_HUGEPAGE
  // Only a hint. A last page that would be mostly empty is left to small pages.
  if (is_large(bytes))
    madvise(block, (bytes + kHugePage / 4) / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
  return block;
}

void free_block(void *block, size_t bytes) noexcept {
  // malloc may keep the block, and loading a model frees several times what stays in use.
  constexpr size_t kAnyPage = size_t{64} << 10U;  // a multiple of every system's page size
  void *first = block;
  if (size_t room = bytes; std::align(kAnyPage, kAnyPage, first, room) != nullptr)
    madvise(first, room / kAnyPage * kAnyPage, MADV_DONTNEED);
  ::operator delete(block, alignment(bytes));
}

}  // namespace strlearn
