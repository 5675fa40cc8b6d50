// Counts the process's allocations and makes them fail. For one thread.
//
// It replaces malloc, and so reaches zlib, Expat, iconv and libdivsufsort too. A sanitizer owns
// malloc, so under one it replaces operator new.
#pragma once

#include <cstddef>

namespace faults {

struct Heap {
  size_t requests = 0;
  size_t live = 0;
  // The requests from the first up to the second fail.
  size_t fail_from = 0;
  size_t fail_until = 0;
};

extern Heap heap;

}  // namespace faults
