#include "base/cpu.h"

#ifdef STRLEARN_AVX2
// In glibc 2.36 this header uses C's _Bool, which strict C++ in Clang lacks.
#define _Bool bool  // NOLINT(bugprone-reserved-identifier)
#include <sys/platform/x86.h>
#endif

namespace strlearn {

bool has_avx2() {
#ifdef STRLEARN_AVX2
  return CPU_FEATURE_ACTIVE(AVX2);
#else
  return false;
#endif
}

}  // namespace strlearn
