// Learned trees and their scores against the paper's figures, for every form of automaton.

#include "base/format.h"
#include "property/support.h"
#include "pst/model/model.h"

namespace {

using namespace support;
using reference::Fraction;
using reference::longest_suffix_in;

struct Case {
  explicit Case(uint64_t seed)
      : random(seed),
        letters(pick<Word>(random, {U"a", U"ab", U"abc", U"ACGTN", U"aé😀ж", U"abcdefghij"})),
        sequences(random_corpus(random, letters, 50)),
        sample(sequences, random.below(2) == 0),
        limits{pick<size_t>(random, {1, 2, 3, 6, 13, SIZE_MAX}),
               pick<int64_t>(random, {1, 1, 2, 5}), seed % 3 == 0},
        gamma(pick<Fraction>(random, {{0, 1}, {1, 1000}, {5, 100}})),
        p_min(pick<Fraction>(random, {{0, 1}, {0, 1}, {1, 100}, {5, 100}, {1, 10}})) {
    settings = {{"smoothing", "floor"},
                {"boundaries", sample.boundaries() ? "on" : "off"},
                {"max-depth", std::to_string(limits.max_depth == SIZE_MAX ? 0 : limits.max_depth)},
                {"min-count", std::to_string(limits.min_count)}};
    set("gamma-min", gamma);
    if (limits.is_overlap_aware) {
      settings["probability"] = "overlap";
      p_min.numerator *= 3;  // since that probability is the greater
    }
    if (letters == U"ACGTN") {
      settings["alphabet"] = "dna";
      sample.outcomes.insert({U'A', U'C', U'G', U'T'});
    }
  }

  Fraction set(const std::string &name, Fraction value) {
    settings[name] = strlearn::format_exact(value.value());
    return value;
  }

  Random random;
  Word letters;
  std::vector<Word> sequences;
  reference::Sample sample;
  reference::Limits limits;
  Fraction gamma;
  Fraction p_min;
  Settings settings;
};

reference::Tree contexts_of(const stl_model *handle) {
  const strlearn::store::ModelFile file = file_of(handle);
  const strlearn::pst::Model model(file);
  const strlearn::pst::Tree tree = model.tree(0);
  reference::Tree contexts;
  for (uint32_t context = 0; context < tree.size(); ++context) {
    Word word;
    for (const strlearn::Symbol symbol : tree.spell(context))
      word += character(model.alphabet(), symbol, true);
    assert_true(contexts.insert(word).second);
  }
  return contexts;
}

// `walked` is the tree that the paper scores with; each of its nodes predicts as its longest suffix
// in `selected` does.
void check(uint64_t seed, Case &test, const reference::Tree &selected,
           const reference::Tree &walked) {
  const Word probe = test.sequences.back() + random_word(test.random, test.letters + U"?", 20) +
                     test.sequences.front();
  const std::string text = utf8(probe);
  std::vector<double> expected;
  for (const auto &[history, symbol] : reference::events_of(probe, test.sample.boundaries())) {
    const Word context = longest_suffix_in(selected, longest_suffix_in(walked, history));
    const bool is_skipped = symbol == reference::kAmbiguous;
    expected.push_back(is_skipped ? 0
                                  : -std::log2(floor_probability(test.sample, test.gamma.value(),
                                                                 symbol, context)));
  }
  for (const char *form : {"dense", "sparse", "compact"}) {
    test.settings["automaton"] = form;
    const auto model = train(STL_KIND_PST, test.sequences, test.settings);
    CHECK_SEED(seed, contexts_of(model.get()) == selected);
    const std::vector<double> found = bits_by_position(make_query(model.get()).get(), text);
    CHECK_SEED(seed, std::ranges::equal(found, expected, [](double left, double right) {
                 return is_close(left, right, 3e-7);
               }));
  }
}

constexpr uint64_t kCases = 300;

void ron_selection_equals_figure_1(void ** /*state*/) {
  size_t contexts = 0;
  for (uint64_t seed = 0; seed < kCases; ++seed) {
    Case test(seed);
    test.settings["select"] = "ron";
    const Fraction epsilon0 = test.set("epsilon0", test.p_min);
    const Fraction epsilon1 = test.set("epsilon1", pick<Fraction>(test.random, {{0, 1}, {2, 10}}));
    const Fraction epsilon2 =
        test.set("epsilon2", pick<Fraction>(test.random, {{0, 1}, {1, 100}, {1, 10}, {1, 1}}));
    const auto tree = learn_ron(test.sample, test.limits, test.gamma, epsilon0, epsilon1, epsilon2);
    check(seed, test, tree, add_missing_sons(test.sample, tree));
    contexts += tree.size();
  }
  assert_true(contexts > 10 * kCases);
}

void bejerano_yona_selection_equals_figure_2(void ** /*state*/) {
  size_t contexts = 0;
  for (uint64_t seed = kCases; seed < 2 * kCases; ++seed) {
    Case test(seed);
    test.settings["select"] = "bejerano-yona";
    const Fraction alpha = test.set("alpha", pick<Fraction>(test.random, {{0, 1}, {1, 1}, {4, 1}}));
    const Fraction ratio = test.set(
        "ratio", pick<Fraction>(test.random, {{1, 1}, {105, 100}, {12, 10}, {15, 10}, {2, 1}}));
    const auto tree = learn_bejerano_yona(test.sample, test.limits, test.set("p-min", test.p_min),
                                          test.gamma, alpha, ratio);
    check(seed, test, tree, tree);
    contexts += tree.size();
  }
  assert_true(contexts > 10 * kCases);
}

void kl_selection_equals_its_definition(void ** /*state*/) {
  size_t contexts = 0;
  for (uint64_t seed = 2 * kCases; seed < 3 * kCases; ++seed) {
    Case test(seed);
    test.settings["select"] = "kl";
    const Fraction threshold = test.set(
        "kl-threshold", pick<Fraction>(test.random, {{0, 1}, {3, 10}, {1, 1}, {39075, 10000}}));
    const auto tree =
        learn_kl(test.sample, test.limits, test.set("p-min", test.p_min), threshold.value());
    check(seed, test, tree, tree);
    contexts += tree.size();
  }
  assert_true(contexts > 10 * kCases);
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {cmocka_unit_test(ron_selection_equals_figure_1),
                              cmocka_unit_test(bejerano_yona_selection_equals_figure_2),
                              cmocka_unit_test(kl_selection_equals_its_definition)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
