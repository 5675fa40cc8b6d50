// Sorting through a temporary file against sorting in memory.

#include <algorithm>

#include "base/external_sorter.h"
#include "property/support.h"

namespace {

using namespace support;

void any_budget_gives_the_order_of_a_plain_sort(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    // A few strings are longer than the buffer that a run is read through.
    std::vector<std::string> strings(random.next() % 300);
    for (std::string &text : strings) {
      text.resize(random.next() % (random.next() % 50 == 0 ? 40000 : 6));
      for (char &byte : text) byte = static_cast<char>(random.next() % 3 * 127);
    }
    strlearn::ExternalSorter sorter(size_t{1} << (seed % 22));
    for (const std::string &text : strings) sorter.add(text);
    std::vector<std::string> sorted;
    for (std::string_view text; sorter.next(text);) sorted.emplace_back(text);
    std::ranges::sort(strings);
    CHECK_SEED(seed, sorted == strings);
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {cmocka_unit_test(any_budget_gives_the_order_of_a_plain_sort)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
