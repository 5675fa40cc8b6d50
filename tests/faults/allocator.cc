#include "faults/allocator.h"

#include <cerrno>
#include <cstdlib>
#include <new>

faults::Heap faults::heap;

namespace {

using faults::heap;

template <typename Allocate>
void *counted(const Allocate &allocate) {
  const size_t request = heap.requests++;
  if (request >= heap.fail_from && request < heap.fail_until) {
    errno = ENOMEM;
    return nullptr;
  }
  ++heap.live;
  return allocate();
}

}  // namespace

#if defined(__GLIBC__) && !defined(STRLEARN_SANITIZED)

// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" {
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *block);

void *malloc(size_t size) noexcept {
  return counted([&] { return __libc_malloc(size); });
}
void *calloc(size_t count, size_t size) noexcept {
  return counted([&] { return __libc_calloc(count, size); });
}
void *aligned_alloc(size_t alignment, size_t size) noexcept {
  return counted([&] { return __libc_memalign(alignment, size); });
}
void *realloc(void *block, size_t size) noexcept {
  return counted([&] {
    heap.live -= block != nullptr ? 1 : 0;
    return __libc_realloc(block, size);
  });
}
void free(void *block) noexcept {
  heap.live -= block != nullptr ? 1 : 0;
  __libc_free(block);
}
}
// NOLINTEND(bugprone-reserved-identifier)

#else

namespace {

void *allocate(size_t size, size_t alignment = alignof(std::max_align_t)) noexcept {
  return counted([&] {
    void *block = nullptr;
    return posix_memalign(&block, alignment, size == 0 ? 1 : size) == 0 ? block : nullptr;
  });
}

void *or_throw(void *block) { return block != nullptr ? block : throw std::bad_alloc(); }

}  // namespace

void *operator new(size_t size) { return or_throw(allocate(size)); }
void *operator new(size_t size, const std::nothrow_t & /*tag*/) noexcept { return allocate(size); }
void *operator new(size_t size, std::align_val_t alignment) {
  return or_throw(allocate(size, static_cast<size_t>(alignment)));
}
[[gnu::noinline]] void operator delete(void *block) noexcept {
  heap.live -= block != nullptr ? 1 : 0;
  std::free(block);
}
void operator delete(void *block, size_t /*size*/) noexcept { operator delete(block); }
void operator delete(void *block, std::align_val_t /*alignment*/) noexcept {
  operator delete(block);
}
void operator delete(void *block, size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  operator delete(block);
}

#endif
