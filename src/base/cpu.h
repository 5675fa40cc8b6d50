// Tells at run time whether the AVX2 paths may be used. Each stands beside a portable one.
//
// glibc is asked, not the compiler's runtime, which would add a static constructor. It also lets
// GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2 switch the paths off.
#pragma once

#if defined(__x86_64__) && __has_include(<sys/platform/x86.h>)
#define STRLEARN_AVX2 1
#endif

namespace strlearn {

bool has_avx2();

}  // namespace strlearn
