// Runs independent tasks on threads that live only as long as the call.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <thread>

namespace strlearn {

// The cores that this process may run on.
size_t available_cores();

void run_on_threads(size_t tasks, size_t threads, const std::function<void(size_t, size_t)> &run);

// Calls run(task, worker) for each task, with worker < threads; the caller is worker 0. If tasks
// throw, the lowest one's exception is rethrown, as on one thread. A thread that cannot start
// leaves its share to the others. With one thread or one task nothing is allocated.
template <typename Run>
void parallel_for(size_t tasks, size_t threads, const Run &run) {
  if (threads > 1 && tasks > 1) {
    run_on_threads(tasks, std::min(tasks, threads), std::cref(run));
  } else {
    for (size_t task = 0; task < tasks; ++task) run(task, 0);
  }
}

// As parallel_for, and after each run(task, worker) that worker calls commit(task, worker), one at
// a time and in order of task. A worker's scratch memory can so carry a result to its place.
template <typename Run, typename Commit>
void parallel_in_order(size_t tasks, size_t threads, const Run &run, const Commit &commit) {
  constexpr size_t kAbandoned = SIZE_MAX;
  std::atomic<size_t> turn = 0;
  parallel_for(tasks, threads, [&](size_t task, size_t worker) {
    std::exception_ptr failure;
    try {
      run(task, worker);
    } catch (...) {
      failure = std::current_exception();
    }
    // A turn is short, and sleeping would cost more than it takes.
    for (size_t now = turn; now != task; now = turn) {
      if (now == kAbandoned) return;
      std::this_thread::yield();
    }
    try {
      if (failure) std::rethrow_exception(failure);
      commit(task, worker);
      turn = task + 1;
    } catch (...) {
      turn = kAbandoned;
      throw;
    }
  });
}

// Calls run(begin, end) for consecutive ranges of `grain` items that cover [0, size).
template <typename Run>
void parallel_ranges(size_t size, size_t grain, size_t threads, const Run &run) {
  parallel_for((size + grain - 1) / grain, threads, [&](size_t task, size_t /*worker*/) {
    run(task * grain, std::min(size, (task + 1) * grain));
  });
}

}  // namespace strlearn
