#include "base/array.h"

#include <sys/mman.h>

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
  if (is_large(bytes)) madvise(block, rounded, MADV_HUGEPAGE);  // only a hint
#endif
  return block;
}

void free_block(void *block, size_t bytes) noexcept { ::operator delete(block, alignment(bytes)); }

}  // namespace strlearn
