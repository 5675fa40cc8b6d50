#include "base/parallel.h"

#include <sched.h>

#include <atomic>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace strlearn {

size_t available_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<size_t>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

void run_on_threads(size_t tasks, size_t threads, const std::function<void(size_t, size_t)> &run) {
  std::atomic<size_t> next = 0;
  std::mutex mutex;
  std::exception_ptr failure;
  size_t failed_task = tasks;

  const auto work = [&](size_t worker) noexcept {
    for (size_t task = next++; task < tasks; task = next++) {
      try {
        run(task, worker);
      } catch (...) {
        next = tasks;
        const std::scoped_lock lock(mutex);
        if (task < failed_task) {
          failed_task = task;
          failure = std::current_exception();
        }
      }
    }
  };

  std::vector<std::thread> helpers;
  helpers.reserve(threads - 1);
  for (size_t worker = 1; worker < threads; ++worker) {
    try {
      helpers.emplace_back(work, worker);
    } catch (const std::exception &) {
      break;
    }
  }
  work(0);
  for (std::thread &helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace strlearn
