// Counts the positions that a search reads, on all its threads, and stops it at a limit.
#pragma once

#include <atomic>
#include <exception>

#include "base/monitor.h"

namespace strlearn::rules {

class WorkLimit {
 public:
  struct Reached : std::exception {};

  WorkLimit(uint64_t limit, Monitor &monitor) : limit_(limit), monitor_(monitor) {}

  // Throws Reached, or kCancelled. Whether a step of the search reaches the limit depends on its
  // total alone, and so not on the threads.
  void spend(uint64_t reads) {
    constexpr unsigned kPollBits = 20;  // about every millisecond
    const uint64_t before = spent_.fetch_add(reads, std::memory_order_relaxed);
    if (before + reads > limit_) throw Reached();
    if (before >> kPollBits != (before + reads) >> kPollBits) monitor_.poll();
  }

 private:
  uint64_t limit_;
  Monitor &monitor_;
  std::atomic<uint64_t> spent_ = 0;
};

}  // namespace strlearn::rules
