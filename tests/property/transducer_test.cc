// The transducer's gradient against finite differences, its beam against trying every script, and
// its packed weights and its aligner against their definitions.

#include <numeric>

#include "property/support.h"
#include "transducer/decoder.h"
#include "transducer/learner.h"
#include "transducer/objective.h"

namespace {

using namespace support;
using namespace strlearn::transducer;
using strlearn::align::CopyAligner;
using support::Word;

const std::vector<Edit> kEdits = {Edit(Operation::kEnd),         Edit(Operation::kCopy),
                                  Edit(Operation::kLower),       Edit(Operation::kDelete),
                                  Edit(Operation::kInsert, 'a'), Edit(Operation::kInsert, 'b')};

Word noise(Random &random, const Word &letters, size_t longest) {
  Word word(1 + random.below(longest), 0);
  for (char32_t &symbol : word) symbol = letters[random.below(letters.size())];
  return word;
}

Script copying(const Word &source, const Word &target) {
  Script script;
  append_copying(source, target, CopyAligner().align(source, target), script);
  return script;
}

// Each has its own script as a hint, or none.
std::vector<Example> random_examples(Random &random, size_t count) {
  std::vector<Example> examples(count);
  for (Example &each : examples) {
    each.source = noise(random, U"abA", 4);
    each.script = copying(each.source, noise(random, U"ab", 4));
    each.tags.resize(random.below(3));
    std::iota(each.tags.begin(), each.tags.end(), random.below(2));
    if (random.below(2) == 0) each.hints = {{each.script, 1, 1}};
  }
  return examples;
}

// With `insertions` in a row at most, so that all scripts can be listed.
strlearn::store::ModelFile learned(const std::vector<Example> &examples, size_t threads,
                                   uint32_t insertions) {
  strlearn::Monitor monitor;
  strlearn::store::Writer writer;
  learn(examples, {100'000, 1 + examples.size() % 2, threads}, monitor, writer);
  const strlearn::store::ModelFile whole(
      std::move(writer).finish(strlearn::store::Kind::kRules, 1));
  strlearn::store::Writer bounded;
  for (const char *name :
       {"transducer.b", "transducer.e", "transducer.l", "transducer.v", "transducer.w"})
    bounded.copy_from(whole, name);
  bounded.add_value("transducer.insertions", 0, insertions);
  return strlearn::store::ModelFile(std::move(bounded).finish(strlearn::store::Kind::kRules, 1));
}

void the_gradient_equals_finite_differences(void ** /*state*/) {
  const Actions actions(kEdits, 8, {});
  size_t steep = 0;
  for (uint64_t seed = 0; seed < 6; ++seed) {
    Random random(seed);
    StepCollector collector(actions, {U"a", U"a"}, 1 + seed % 2);
    for (const Example &each : random_examples(random, 5))
      collector.add({each.source, each.tags, each.hints}, each.script);
    Objective objective(actions, std::move(collector).finish());
    const auto parameters = objective.parameters();
    for (Objective::Parameter &each : parameters)
      each.value = static_cast<float>(random.uniform() - 0.5) / 4;
    for (size_t step = 0; step < objective.steps(); ++step) {
      std::map<size_t, double> slopes = {{random.below(parameters.size()), 0}};
      objective.evaluate(step);
      objective.for_each_slope([&](const Objective::Parameter &each, float slope) {
        slopes[static_cast<size_t>(&each - parameters.data())] += slope;
      });
      for (const auto &[index, slope] : slopes) {
        if (random.below(8) != 0) continue;
        constexpr float kStep = 0.02F;
        const float value = parameters[index].value;
        const auto log_likelihood = [&, index = index](float at) {
          parameters[index].value = at;
          return std::log(double{objective.evaluate(step)});
        };
        const double difference =
            (log_likelihood(value + kStep) - log_likelihood(value - kStep)) / (2 * kStep);
        parameters[index].value = value;
        CHECK_SEED(seed, std::abs(difference - slope) < 2e-3);
        steep += std::abs(slope) > 0.1 ? 1U : 0U;
      }
    }
  }
  assert_true(steep > 100);
}

// Every script that the model allows, with its probability.
std::map<Script, double> all_scripts(ScriptTree &tree) {
  std::map<Script, double> whole;
  std::vector<std::tuple<ScriptTree::Node, Script, double>> open = {{ScriptTree::kRoot, {}, 1}};
  while (!open.empty()) {
    const auto [node, script, probability] = open.back();
    open.pop_back();
    for (Action action = 0; action < tree.actions().size(); ++action) {
      const double more = probability * tree.probabilities(node)[action];
      Script longer = script;
      longer.push_back(tree.actions()[action]);
      if (more > 0 && action == Actions::kEnd) whole[longer] = more;
      if (more > 0 && action != Actions::kEnd)
        open.emplace_back(tree.child(node, longer.back()), longer, more);
    }
  }
  return whole;
}

void a_wide_beam_finds_what_exhaustive_search_does(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const auto file = learned(random_examples(random, 10 + seed), 1, 1);
    const Model model(file, strlearn::text::Unit::kChars, {});
    const Word source = noise(random, U"abAz", 3);
    const std::vector<uint32_t> tags = {0, 1};
    const Script hinted = copying(source, U"ab");
    const std::vector<Hint> hints = {{hinted, 1, 1}};
    ScriptTree literal(model, static_cast<Direction>(seed % 2));
    ScriptTree tree(model, static_cast<Direction>(seed % 2));
    literal.start({source, tags, hints});
    const std::map<Script, double> expected = all_scripts(literal);
    double total = 0;
    std::vector<double> best;
    for (const auto &[script, probability] : expected) total += best.emplace_back(probability);
    std::ranges::sort(best, std::greater());
    CHECK_SEED(seed, std::abs(total - 1) < 1e-4);
    for (const size_t width : {expected.size(), size_t{3}}) {
      tree.start({source, tags, hints});
      Beam beam;
      const auto found = beam.search(tree, {width, 0});
      CHECK_SEED(seed, found.size() == width);
      for (size_t rank = 0; rank < found.size(); ++rank) {
        Script script;
        tree.append_script(found[rank], script);
        CHECK_SEED(seed,
                   is_close(std::exp(tree.log_probability(script)), expected.at(script), 1e-9));
        CHECK_SEED(seed, width == 3 || is_close(expected.at(script), best[rank], 1e-9));
      }
    }
  }
}

void training_gives_the_same_bytes_on_any_threads(void ** /*state*/) {
  Random random(1);
  const std::vector<Example> examples = random_examples(random, 60);
  assert_true(std::ranges::equal(learned(examples, 1, 4).bytes(), learned(examples, 3, 4).bytes()));
}

void packed_weights_add_up_as_the_list_does(void ** /*state*/) {
  constexpr size_t kActions = 40;
  Random random(0);
  std::vector<Feature> features(200);
  std::vector<Weight> list;
  std::vector<float> expected(kActions);
  for (size_t index = 0; index < features.size(); ++index) {
    features[index] = random.next();
    const uint64_t every = 1 + random.below(20);
    for (Action action = 0; action < kActions; ++action) {
      if (random.below(every) != 0) continue;
      list.push_back(
          {features[index], action, kWeightUnit * (static_cast<float>(random.below(255)) - 127)});
      if (index < 150) expected[action] += list.back().value;
    }
  }
  const PackedWeights packed = pack_weights(list, kActions);
  std::vector<float> scores(kActions);
  Weights(packed.buckets, packed.entries, kActions).add(std::span(features).first(150), scores);
  assert_true(scores == expected);
}

void a_script_writes_its_target_in_both_directions(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const Word source = noise(random, U"abcA", 8);
    const Word target = noise(random, U"abc", 8);
    Script mirrored;
    append_mirrored(copying(source, target), mirrored);
    Word forwards;
    Word backwards;
    append_output(source, copying(source, target), forwards);
    append_output(Word(source.rbegin(), source.rend()), mirrored, backwards);
    CHECK_SEED(seed, forwards == target && backwards == Word(target.rbegin(), target.rend()));
  }
  std::string copied;
  CopyAligner aligner;
  for (const CopyAligner::Copy copy : aligner.align(U"singen", U"gesungen"))
    copied += std::to_string(copy.to);
  assert_string_equal(copied.c_str(), "24567");
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {cmocka_unit_test(the_gradient_equals_finite_differences),
                              cmocka_unit_test(a_wide_beam_finds_what_exhaustive_search_does),
                              cmocka_unit_test(training_gives_the_same_bytes_on_any_threads),
                              cmocka_unit_test(packed_weights_add_up_as_the_list_does),
                              cmocka_unit_test(a_script_writes_its_target_in_both_directions)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
