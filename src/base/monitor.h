// Carries progress and warnings out of long work, and a request to cancel into it.
#pragma once

#include <atomic>
#include <cstdint>
#include <string>
#include <thread>

namespace strlearn {

struct Callbacks {
  int32_t (*progress)(void *user, const char *stage, double fraction) = nullptr;
  void *progress_user = nullptr;
  void (*warning)(void *user, const char *message) = nullptr;
  void *warning_user = nullptr;
};

// Any thread may call a monitor, but callbacks run only on the thread that made it: callers need
// no locks, and no language runtime meets a thread that it does not know.
class Monitor {
 public:
  explicit Monitor(const Callbacks &callbacks = {}) : callbacks_(callbacks) {}

  // Starts a stage of `total` units of work; 0 if that is unknown. Not while workers run.
  void begin(const char *stage, uint64_t total);
  // Records finished work. Throws kCancelled, on every thread, once the caller has asked to stop.
  void advance(uint64_t amount);
  // Lets the caller cancel in the middle of a unit of work.
  void poll() { advance(0); }
  void warn(const std::string &message) const;

 private:
  Callbacks callbacks_;
  std::thread::id owner_ = std::this_thread::get_id();
  const char *stage_ = "";
  uint64_t total_ = 0;
  std::atomic<uint64_t> done_ = 0;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace strlearn
