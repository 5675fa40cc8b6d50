// Every call when memory runs out, and queries that must need none.

#include <set>

#include "faults/allocator.h"
#include "faults/tour.h"

namespace {

using namespace faults;
using namespace support;

// Fails each allocation of a step in turn, with the `run` - 1 after it.
void exhaust(const Step &step, size_t run, size_t &failures) {
  for (size_t allowed = 0;; ++allowed, ++failures) {
    stl_error *error = nullptr;
    heap.fail_from = heap.requests + allowed;
    heap.fail_until = heap.fail_from + run;
    const stl_status status = step.attempt(&error);
    heap.fail_until = 0;
    const Owned<stl_error> owned(error);
    if (status == STL_OK) return;
    if (status != STL_ERROR_MEMORY) FAIL("%s: %s", step.name, stl_error_message(error));
    assert_string_equal(stl_error_message(error), "out of memory");
  }
}

void running_out_of_memory_is_a_status_leaks_nothing_and_harms_no_handle(void ** /*state*/) {
  const std::string untroubled = take_tour({});
  for (const size_t run : {size_t{1}, size_t{1} << 30U}) {
    size_t failures = 0;
    const size_t live = heap.live;
    assert_true(take_tour({[&](const Step &step) { exhaust(step, run, failures); }}) == untroubled);
    assert_int_equal(heap.live, live);
    assert_true(failures > 2000);
  }
}

void a_warm_query_allocates_nothing(void ** /*state*/) {
  std::set<std::string> lean;
  std::string wasteful;
  take_tour({[&](const Step &step) {
    size_t before = 0;
    for (int round = 0; round < (step.is_lean ? 3 : 1); ++round) {
      before = heap.requests;
      call(std::cref(step.attempt));
    }
    if (step.is_lean && heap.requests > before) wasteful.append(step.name).append(" ");
    if (step.is_lean) lean.insert(step.name);
  }});
  assert_string_equal(wasteful.c_str(), "");
  assert_true(lean.size() > 25);
}

void splitting_in_any_unit_allocates_nothing_when_warm(void ** /*state*/) {
  Random random(2);
  const Word word = random_word(random, U"abé\u0301\u0323 ", 3000);
  const std::string text = utf8(word);
  const auto rows = cli::make_table();
  for (const char *unit : {"bytes", "chars", "graphemes", "tokens"}) {
    const auto model = train(STL_KIND_PST, {word}, {{"unit", unit}}, 1);
    const auto trees = make_query(model.get());
    const auto stream = make<stl_pst_stream>(stl_pst_stream_create, model.get(), nullptr);
    size_t before = 0;
    for (int round = 0; round < 3; ++round) {
      before = heap.requests;
      call(stl_pst_score, trees.get(), text.data(), text.size(), rows.get());
      call(stl_pst_score_positions, trees.get(), text.data(), text.size(), rows.get());
      stl_pst_stream_reset(stream.get());
      call(stl_pst_stream_feed, stream.get(), text.data(), text.size());
      call(stl_pst_stream_score, stream.get(), 1, rows.get());
    }
    assert_int_equal(heap.requests, before);
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(running_out_of_memory_is_a_status_leaks_nothing_and_harms_no_handle),
      cmocka_unit_test(a_warm_query_allocates_nothing),
      cmocka_unit_test(splitting_in_any_unit_allocates_nothing_when_warm)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
