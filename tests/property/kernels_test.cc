// The vector and the portable kernels, and normalisation, against the obvious way.

#include <utf8proc.h>

#include <cstdlib>
#include <numeric>

#include "base/cpu.h"
#include "property/support.h"
#include "pst/query/cost_kernels.h"
#include "pst/query/row_kernels.h"
#include "text/byte_map.h"

namespace {

using namespace support;
using namespace strlearn;

void byte_maps_equal_their_table(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    text::ByteMap map(seed % 2 == 0 && has_avx2());
    std::vector<Symbol> table(256, kUnknown);
    const uint64_t width = pick<uint64_t>(random, {256, 256, 1000});
    for (int entry = 0; entry < 200; ++entry) {
      const auto byte = static_cast<uint8_t>(random.next());
      map.set(byte, table[byte] = static_cast<Symbol>(random.below(width)));
    }
    std::string text(random.below(200), '\0');
    for (char &byte : text)
      byte = static_cast<char>(random.below(random.below(60) == 0 ? 256 : 128));
    std::vector<uint32_t> wide(text.size());
    std::vector<uint8_t> narrow(text.size());
    map.map(text, wide.data());
    map.map(text, narrow.data());
    for (size_t place = 0; place < text.size(); ++place) {
      const Symbol expected = table[static_cast<uint8_t>(text[place])];
      CHECK_SEED(seed, wide[place] == expected && (width > 256 || narrow[place] == expected));
    }
  }
}

void cost_kernels_equal_plain_loops(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const pst::CostKernels kernels = pst::cost_kernels(seed % 2 == 0 && has_avx2());
    std::vector<pst::Cost> costs(
        1 + random.below(pick<uint64_t>(random, {20, pst::CostKernels::kMostCosts})));
    for (pst::Cost &cost : costs) cost = pst::cost_of(static_cast<double>(random.below(500)) / 499);
    const pst::CostSummary summary = kernels.summarize(costs.data(), costs.size());
    CHECK_SEED(seed, summary.sum == std::accumulate(costs.begin(), costs.end(), 0.0));
    CHECK_SEED(seed, summary.lowest == std::ranges::min(costs) &&
                         summary.highest == std::ranges::max(costs));
    const auto first = static_cast<size_t>(std::ranges::max_element(costs) - costs.begin());
    CHECK_SEED(seed, kernels.locate(costs.data(), costs.size(), summary.highest) == first);
  }
}

void step_adders_equal_a_plain_loop(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    constexpr size_t kRows = 9;
    const size_t stride = pst::SharedAutomaton::kBlock * (1 + random.below(13));
    std::vector<uint16_t> rows(kRows * stride);
    for (uint16_t &ticks : rows) ticks = static_cast<uint16_t>(random.next());
    std::vector<pst::SharedAutomaton::Step> steps(random.below(300));
    std::vector<int32_t> expected(stride, 7);
    for (auto &step : steps) {
      std::vector<int32_t> sum(stride);
      for (auto *vector : {&step.state, &step.arc}) {
        *vector = {static_cast<uint32_t>(random.below(kRows)),
                   static_cast<uint16_t>(random.below(stride)),
                   static_cast<uint16_t>(random.next())};
        for (size_t label = 0; label < stride; ++label)
          sum[label] += label == vector->label ? vector->ticks : rows[vector->row * stride + label];
      }
      for (size_t label = 0; label < stride; ++label) expected[label] += sum[label] % 65536;
    }
    std::vector<int32_t> found(stride, 7);
    pst::step_adder(seed % 2 == 0 && has_avx2())(steps, rows.data(), stride, found.data());
    CHECK_SEED(seed, found == expected);
  }
}

void ticks_are_the_rounded_logarithm(void ** /*state*/) {
  Random random(0);
  for (int trial = 0; trial < 100000; ++trial) {
    const auto probability = static_cast<float>(std::exp2(-31.9 * random.uniform()));
    const double exact = -std::log2(double{probability}) * pst::kTicksPerBit;
    assert_true(std::abs(pst::ticks_of_probability(probability) - exact) < 0.505);
  }
  assert_int_equal(pst::ticks_of_probability(1), 0);
  assert_int_equal(pst::ticks_of_probability(0), pst::kMostTicks);
}

void characters_are_those_of_nfc(void ** /*state*/) {
  text::Splitter splitter(text::Unit::kChars);
  for (uint64_t seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    const std::string text = utf8(random_word(
        random, U"aeé\u0301\u0323\u0328\u212B\u1E69\u1100\u1161\u11A8\uAC00\u0958\u0B47\u0B3E",
        random.below(12)));
    const std::unique_ptr<uint8_t, decltype(&std::free)> expected(
        utf8proc_NFC(reinterpret_cast<const uint8_t *>(text.c_str())), std::free);
    std::string found;
    for (const std::string_view unit : splitter.split(text)) found += unit;
    CHECK_SEED(seed, found == reinterpret_cast<const char *>(expected.get()));
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {cmocka_unit_test(byte_maps_equal_their_table),
                              cmocka_unit_test(cost_kernels_equal_plain_loops),
                              cmocka_unit_test(step_adders_equal_a_plain_loop),
                              cmocka_unit_test(ticks_are_the_rounded_logarithm),
                              cmocka_unit_test(characters_are_those_of_nfc)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
