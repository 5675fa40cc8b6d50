#include "base/monitor.h"

#include <algorithm>

#include "base/error.h"

namespace strlearn {

void Monitor::begin(const char *stage, uint64_t total) {
  stage_ = stage;
  total_ = total;
  done_ = 0;
  poll();
}

void Monitor::advance(uint64_t amount) {
  if (callbacks_.progress == nullptr) return;
  const uint64_t done = done_ += amount;
  if (!cancelled_ && std::this_thread::get_id() == owner_) {
    const double fraction =
        total_ == 0 ? 0 : std::min(1.0, static_cast<double>(done) / static_cast<double>(total_));
    cancelled_ = callbacks_.progress(callbacks_.progress_user, stage_, fraction) != 0;
  }
  if (cancelled_) throw Error(Status::kCancelled, "cancelled by the progress callback");
}

void Monitor::warn(const std::string &message) const {
  if (callbacks_.warning != nullptr) callbacks_.warning(callbacks_.warning_user, message.c_str());
}

}  // namespace strlearn
