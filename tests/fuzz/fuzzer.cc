// libFuzzer's entry point. The variable FUZZ_TARGET names the target.

#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const char *target = std::getenv("FUZZ_TARGET");
  fuzz::run(target != nullptr ? target : "model", {reinterpret_cast<const char *>(data), size});
  return 0;
}
