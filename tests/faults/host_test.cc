// Every call in a host that cancels, passes wrong handles, and has a locale and limits of its own.

#include <sys/resource.h>
#include <unistd.h>

#include <clocale>
#include <set>

#include "faults/tour.h"

namespace {

using namespace faults;
using namespace support;

void cancelling_at_any_progress_call_is_a_status_and_harms_no_handle(void ** /*state*/) {
  int64_t calls_left = 0;
  std::set<std::string> cancelled;
  const auto drive = [&](const Step &step) {
    for (int64_t allowed = 0;; ++allowed) {
      calls_left = allowed;
      const stl_status status = step.attempt(nullptr);
      assert_int_equal(status, calls_left < 0 ? STL_ERROR_CANCELLED : STL_OK);
      if (status == STL_OK) break;
      cancelled.insert(step.name);
    }
    calls_left = INT64_MAX;
  };
  assert_true(take_tour({.drive = drive, .progress = count_down, .user = &calls_left}) ==
              take_tour({}));
  for (const char *name :
       {"stl_model_create", "stl_corpus_read_words", "stl_rules_best", "stl_index_count_batch",
        "stl_pst_score_batch", "stl_rules_apply_batch", "stl_paradigm_analyze_batch",
        "stl_fuzzy_correct_batch", "stl_query_evaluate"}) {
    if (!cancelled.contains(name)) FAIL("%s cannot be cancelled", name);
  }
}

void null_handles_and_wrong_kinds_are_errors(void ** /*state*/) {
  int misuses = 0;
  const auto check = [&](const char *name, stl_status found, stl_status expected) {
    if (found != expected) FAIL("%s gave %d, not %d", name, found, expected);
    ++misuses;
  };
  assert_true(take_tour({.misused = check}) == take_tour({}));
  assert_true(misuses > 200);
}

// The build makes the locale, and names its folder in LOCPATH.
void a_decimal_comma_changes_nothing(void ** /*state*/) {
  const std::string plain = take_tour({});
  const std::string learned(bytes_of(train(STL_KIND_PST, {U"abaab"}, {{"p-min", "0.25"}}).get()));
  if (std::setlocale(LC_ALL, "de_DE.UTF-8") == nullptr) FAIL("there is no German locale");
  assert_string_equal(std::to_string(0.5).c_str(), "0,500000");
  assert_true(take_tour({}) == plain);
  assert_true(bytes_of(train(STL_KIND_PST, {U"abaab"}, {{"p-min", "0.25"}}).get()) == learned);
  std::setlocale(LC_ALL, "C");
}

// Both faults raise a signal that by default ends the process.
void saving_to_a_closed_pipe_or_past_the_size_limit_is_a_status(void ** /*state*/) {
  const auto model = train(STL_KIND_PST, {U"abaab"}, {});
  const std::string path =
      std::filesystem::temp_directory_path() / ("strlearn-" + std::to_string(getpid()));
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tiny = {100, usual.rlim_max};
  setrlimit(RLIMIT_FSIZE, &tiny);
  const stl_status status = stl_model_save(model.get(), path.c_str(), nullptr);
  setrlimit(RLIMIT_FSIZE, &usual);
  assert_int_equal(status, STL_ERROR_IO);
  assert_false(std::filesystem::exists(path));

  Random random(1);
  const auto large = train(STL_KIND_INDEX, {random_word(random, U"abc", 100000)}, {});
  FILE *reader = popen("head -c 1 >/dev/null", "w");
  const std::string pipe = "/dev/fd/" + std::to_string(fileno(reader));
  assert_int_equal(stl_model_save(large.get(), pipe.c_str(), nullptr), STL_ERROR_IO);
  pclose(reader);
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(cancelling_at_any_progress_call_is_a_status_and_harms_no_handle),
      cmocka_unit_test(null_handles_and_wrong_kinds_are_errors),
      cmocka_unit_test(a_decimal_comma_changes_nothing),
      cmocka_unit_test(saving_to_a_closed_pipe_or_past_the_size_limit_is_a_status)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
