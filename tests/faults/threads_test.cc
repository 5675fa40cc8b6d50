// The host's threads and the library's own. Also run under ThreadSanitizer.

#include <pthread.h>

#include <array>
#include <thread>

#include "faults/tour.h"

namespace {

using namespace faults;

// Large enough to be shared out among threads.
constexpr size_t kScale = 80;

// Gives new threads another size of stack while it lives.
class StackSize {
 public:
  explicit StackSize(size_t size) {
    pthread_getattr_default_np(&usual_);
    pthread_attr_t changed;
    pthread_attr_init(&changed);
    pthread_attr_setstacksize(&changed, size);
    assert_int_equal(pthread_setattr_default_np(&changed), 0);
  }
  StackSize(const StackSize &) = delete;
  StackSize &operator=(const StackSize &) = delete;
  ~StackSize() { pthread_setattr_default_np(&usual_); }

 private:
  pthread_attr_t usual_{};
};

const std::string &on_one_thread() {
  static const std::string transcript = take_tour({.scale = kScale});
  return transcript;
}

void eight_threads_asking_the_same_models_agree_with_one(void ** /*state*/) {
  const Plan plan = {.scale = 5};
  std::string expected;
  const Models models = learn_all(plan, expected);
  std::array<std::string, 8> found;
  std::vector<std::thread> threads;
  threads.reserve(found.size());
  for (std::string &transcript : found)
    threads.emplace_back([&] { ask_all(plan, models, transcript); });
  for (std::thread &thread : threads) thread.join();
  expected.clear();
  ask_all(plan, models, expected);
  for (const std::string &transcript : found) assert_true(transcript == expected);
}

void four_threads_on_small_stacks_agree_with_one(void ** /*state*/) {
  std::string found;
  {
    const StackSize small(size_t{256} << 10U);
    std::thread([&] { found = take_tour({.threads = "4", .scale = kScale}); }).join();
  }
  assert_true(found == on_one_thread());
}

void cancelling_work_on_four_threads_harms_no_handle(void ** /*state*/) {
  int64_t calls_left = 0;
  int cancelled = 0;
  const auto drive = [&](const Step &step) {
    for (int64_t allowed = 1;; allowed *= 3, ++cancelled) {
      calls_left = allowed;
      const stl_status status = step.attempt(nullptr);
      if (status == STL_OK) break;
      assert_int_equal(status, STL_ERROR_CANCELLED);
    }
    calls_left = INT64_MAX;
  };
  assert_true(take_tour({.drive = drive,
                         .progress = count_down,
                         .user = &calls_left,
                         .threads = "4",
                         .scale = kScale}) == on_one_thread());
  assert_true(cancelled > 10);
}

void threads_that_cannot_start_leave_their_work_to_the_caller(void ** /*state*/) {
  const StackSize impossible(SIZE_MAX / 4 + 1);
  pthread_t thread{};
  assert_int_not_equal(pthread_create(
                           &thread, nullptr, [](void *same) { return same; }, nullptr),
                       0);
  assert_true(take_tour({.threads = "4", .scale = kScale}) == on_one_thread());
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(eight_threads_asking_the_same_models_agree_with_one),
      cmocka_unit_test(four_threads_on_small_stacks_agree_with_one),
      cmocka_unit_test(cancelling_work_on_four_threads_harms_no_handle),
      cmocka_unit_test(threads_that_cannot_start_leave_their_work_to_the_caller)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
