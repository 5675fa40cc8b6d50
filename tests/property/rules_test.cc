// Finding, learning and applying rules, against their definitions.

#include "property/support.h"
#include "reference/literal_rules.h"
#include "rules/learn/search.h"
#include "rules/query/rewriter.h"
#include "rules/syntax/notation.h"

namespace {

using namespace support;
using reference::Line;
using reference::Rewrite;
using reference::RuleFamily;
namespace rules = strlearn::rules;

std::string random_string(Random &random, const std::string &letters, size_t longest) {
  return utf8(random_word(random, Word(letters.begin(), letters.end()), 1 + random.below(longest)));
}

Rewrite random_rule(Random &random, const std::string &letters) {
  const auto context = [&] {
    std::vector<reference::Condition> conditions(random.below(3));
    for (reference::Condition &each : conditions) {
      each.value = (letters + "VK?")[random.below(letters.size() + 3)];
      each.on_input = each.value != '?' && random.below(3) == 0;
    }
    if (random.below(6) == 0) conditions.push_back({'#'});
    return conditions;
  };
  Rewrite rule = {random_string(random, letters, 2), {}, context(), context()};
  while (rule.to.size() < rule.from.size()) rule.to += letters[random.below(letters.size())];
  if (random.below(5) == 0) rule.input = letters[random.below(letters.size())];
  return rule;
}

// Targets follow a few rules, with noise; some sources repeat.
std::vector<Line> random_lines(Random &random, size_t most, size_t longest) {
  const auto letters = pick<std::string>(random, {"ac", "abc", "abcde"});
  const std::vector<Rewrite> planted = {random_rule(random, letters), random_rule(random, letters)};
  std::vector<Line> lines(1 + random.below(most));
  for (size_t index = 0; index < lines.size(); ++index) {
    Line &line = lines[index];
    line.input = index > 0 && random.below(5) == 0 ? lines[index - 1].input
                                                   : random_string(random, letters, longest);
    line.current = line.input;
    for (const Rewrite &rule : planted) rule.apply(line);
    line.target = std::exchange(line.current, line.input);
    for (char &letter : line.target)
      letter = random.below(5) == 0 ? letters[random.below(letters.size())] : letter;
  }
  return lines;
}

Owned<stl_corpus> corpus_of(const std::vector<Line> &lines) {
  auto corpus = make<stl_corpus>(stl_corpus_create);
  for (const Line &line : lines) {
    call(stl_corpus_add_pair, corpus.get(), line.input.data(), line.input.size(),
         line.target.data(), line.target.size());
  }
  call(stl_corpus_add_class, corpus.get(), "V", "a b", size_t{3});
  call(stl_corpus_add_class, corpus.get(), "K", "c d", size_t{3});
  return corpus;
}

RuleFamily random_family(Random &random) {
  RuleFamily family = {pick(random, {"plain", "right", "left", "general"}), random.below(2) == 0, 0,
                       32};
  if (family.name != "plain") family.alternations = static_cast<int>(random.below(3));
  if (family.name == "general") family.alternations = std::max(family.alternations, 1);
  if (family.alternations > 0) family.max_context = random.below(family.name == "general" ? 4 : 6);
  return family;
}

Settings settings_of(const RuleFamily &family) {
  Settings settings = {{"family", family.name}, {"boundaries", family.boundaries ? "on" : "off"}};
  if (family.alternations > 0) {
    settings["alternations"] = std::to_string(family.alternations);
    settings["max-context"] = std::to_string(family.max_context);
  }
  return settings;
}

rules::RuleSet set_of(const stl_model *model) {
  const std::string_view bytes = bytes_of(model);
  return rules::RuleSet(strlearn::store::ModelFile({bytes.begin(), bytes.end()}));
}

// Also checks that each symbol starts as one of its most frequent targets.
void start_from_lexicon(uint64_t seed, const std::vector<Line> &given, std::vector<Line> &lines) {
  const auto model = make<stl_model>(stl_model_create, STL_KIND_RULES, corpus_of(given).get(),
                                     make_options({{"max-rules", "0"}}).get());
  std::map<char, std::map<char, int>> counts;
  for (Line &line : lines) {
    line.current = rewritten(model.get(), line.input);
    for (size_t place = 0; place < line.input.size(); ++place)
      ++counts[line.input[place]][line.target[place]];
  }
  for (const Line &line : lines) {
    for (const auto &[target, count] : counts[line.input[0]])
      CHECK_SEED(seed, count <= counts[line.input[0]][line.current[0]]);
  }
}

std::string describe(const std::string &rule, int64_t positive, int64_t negative) {
  return rule + " +" + std::to_string(positive) + " -" + std::to_string(negative);
}

// The rules of the best score, with their evidence; the shortest of them if `shortest`.
template <typename Accept>
std::map<std::string, Rewrite> literal_best(const RuleFamily &family,
                                            const std::vector<Line> &lines, bool shortest,
                                            const Accept &accept) {
  std::map<std::string, Rewrite> best;
  std::tuple<int, ptrdiff_t, ptrdiff_t> best_key = {INT32_MIN, 0, 0};
  for (const Rewrite &rule : reference::all_rules(family, lines)) {
    const reference::Counts counts = reference::evidence(rule, lines);
    const decltype(best_key) key = {counts.score(), shortest ? -std::ssize(rule) : 0,
                                    shortest ? -std::ssize(rule.from) : 0};
    if (key < best_key || !accept(rule, counts)) continue;
    if (std::exchange(best_key, key) < key) best.clear();
    best[describe(rule.text(), counts.positive, counts.negative)] = rule;
  }
  return best;
}

std::vector<std::string> best_rows(const std::vector<Line> &lines, const Settings &settings) {
  const auto table = cli::make_table();
  call(stl_rules_best, corpus_of(lines).get(), make_options(settings).get(), table.get());
  std::vector<std::string> rows;
  for (size_t row = 0; row < stl_table_rows(table.get()); ++row) {
    const auto at = [&](size_t column) { return stl_table_integers(table.get(), column)[row]; };
    assert_int_equal(at(STL_RULES_BEST_SCORE),
                     at(STL_RULES_BEST_POSITIVE) - at(STL_RULES_BEST_NEGATIVE));
    rows.push_back(describe(std::string(cli::text_at(table.get(), STL_RULES_BEST_RULE, row)),
                            at(STL_RULES_BEST_POSITIVE), at(STL_RULES_BEST_NEGATIVE)));
  }
  return rows;
}

void the_best_rules_of_every_family_equal_brute_force(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 1200; ++seed) {
    Random random(seed);
    const RuleFamily family = random_family(random);
    const std::vector<Line> given = random_lines(random, 8, 9);
    std::vector<Line> lines = given;
    if (family.name == "general") start_from_lexicon(seed, given, lines);
    const bool mixes = family.alternations > 0;
    const auto expected = literal_best(
        family, lines, mixes,
        [&](const Rewrite &, reference::Counts counts) { return !mixes || counts.score() > 0; });
    Settings settings = settings_of(family);
    const std::vector<std::string> found = best_rows(given, settings);
    CHECK_SEED(seed, found.size() == expected.size() &&
                         std::set(found.begin(), found.end()).size() == found.size());
    for (const std::string &row : found) CHECK_SEED(seed, expected.contains(row));
    settings["top"] = "2";
    CHECK_SEED(seed, std::ranges::equal(best_rows(given, settings),
                                        std::span(found).first(std::min<size_t>(2, found.size()))));
  }
}

void each_learned_rule_is_the_best_that_lowers_the_errors(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const RuleFamily family = random_family(random);
    std::vector<Line> lines = random_lines(random, 10, 8);
    Settings settings = settings_of(family);
    settings["min-score"] = "1";
    const auto model = make<stl_model>(stl_model_create, STL_KIND_RULES, corpus_of(lines).get(),
                                       make_options(settings).get());
    if (family.name == "general") start_from_lexicon(seed, std::vector(lines), lines);
    const auto best_now = [&] {
      return literal_best(family, lines, true, [&](const Rewrite &rule, reference::Counts counts) {
        if (counts.score() < 1) return false;
        std::vector<Line> after = lines;
        for (Line &line : after) rule.apply(line);
        return reference::errors(after) < reference::errors(lines);
      });
    };
    const rules::RuleSet set = set_of(model.get());
    for (const rules::Rule &rule : set.rules) {
      const auto best = best_now();
      const auto same = best.find(describe(rules::Notation(set).rule(rule),
                                           static_cast<int64_t>(rule.evidence.positive),
                                           static_cast<int64_t>(rule.evidence.negative)));
      CHECK_SEED(seed, same != best.end());
      for (Line &line : lines) same->second.apply(line);
    }
    CHECK_SEED(seed, best_now().empty());
    for (const Line &line : lines)
      CHECK_SEED(seed, rewritten(model.get(), line.input) == line.current);
  }
}

// Words that share affixes and shapes, with tags that depend on them and on their neighbours.
void add_tagged_sentences(Random &random, strlearn::corpus::Corpus &corpus) {
  for (int sentence = 0; sentence < 60; ++sentence) {
    std::string words;
    std::string tags;
    size_t tag = 0;
    for (uint64_t left = 1 + random.below(8); left > 0; --left) {
      const std::string word = pick<std::string>(random, {"", "", "U", "re"}) +
                               random_string(random, "xy", 2) + pick(random, {"", "", "s", "ing"});
      tag = (word.size() + tag / 2 + (random.below(6) == 0 ? 1 : 0)) % 4;
      words += word + " ";
      tags += std::to_string(tag) + " ";
    }
    corpus.pairs.add({words, tags, ""});
  }
}

void each_incremental_step_equals_searching_afresh(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    strlearn::corpus::Corpus corpus;
    strlearn::Options options;
    if (seed % 5 == 0) {
      add_tagged_sentences(random, corpus);
      options.values = {{"unit", "tokens"}, {"min-score", "1"}};
    } else {
      for (const Line &line : random_lines(random, 60, 14))
        corpus.pairs.add({line.input, line.target, ""});
      corpus.classes.add({"V", "a b"});
      for (const auto &[name, value] : settings_of(random_family(random)))
        options.values[name] = value;
    }
    rules::Parameters parameters(options, rules::train_options(), corpus.pairs);
    rules::RuleSet set;
    strlearn::Monitor monitor;
    const rules::Examples examples = prepare_examples(corpus, parameters, set, monitor);
    CHECK_SEED(seed, parameters.tagging == (seed % 5 == 0));
    rules::Layers layers(examples, parameters, set);
    rules::Search search(set, layers, parameters, monitor);
    for (bool more = true; more;) {
      rules::Layers copy = layers;
      const int64_t before = layers.errors();
      const auto expected = rules::Search(set, copy, parameters, monitor).step();
      const auto found = search.step();
      more = found.has_value();
      CHECK_SEED(seed, more == expected.has_value());
      if (!found || !expected) break;
      CHECK_SEED(seed, rules::Notation(set).rule(found->rule) ==
                           rules::Notation(set).rule(expected->rule));
      CHECK_SEED(seed, found->rule.evidence.score() == expected->rule.evidence.score() &&
                           layers.errors() < before);
      if (parameters.family == rules::Family::kGeneral)
        CHECK_SEED(seed, before - layers.errors() == found->rule.evidence.score());
    }
  }
}

// The best score of a rule that adds a suffix to any chunk, beside at most one chunk on each side.
int64_t best_suffix_score(const rules::Layers &layers, const rules::RuleSet &set) {
  using Context = std::pair<int64_t, int64_t>;  // -1 for no test
  std::map<Context, std::pair<int64_t, std::map<std::string_view, int64_t>>> evidence;
  int64_t best = 0;
  for (size_t position = 0; position < layers.size(); ++position) {
    if (layers.current(position) == rules::kNoId || set.texts[layers.current(position)].empty())
      continue;
    const std::string_view chunk = set.texts[layers.current(position)];
    for (const int64_t left : {int64_t{-1}, int64_t{layers.current(position - 1)}}) {
      for (const int64_t right : {int64_t{-1}, int64_t{layers.current(position + 1)}}) {
        auto &[negative, positive] = evidence[{left, right}];
        negative += layers.weights(position).correct;
        for (const auto [target, weight] : layers.targets(position)) {
          const std::string_view wanted = set.texts[target];
          if (wanted != chunk && wanted.starts_with(chunk))
            positive[wanted.substr(chunk.size())] += weight;
        }
      }
    }
  }
  for (const auto &[context, counts] : evidence) {
    for (const auto &[suffix, positive] : counts.second)
      best = std::max(best, positive - counts.first);
  }
  return best;
}

void wildcard_rules_are_found_exactly_and_apply_as_they_were_learned(void ** /*state*/) {
  size_t wildcards = 0;
  for (uint64_t seed = 0; seed < 10; ++seed) {
    Random random(seed);
    strlearn::corpus::Corpus corpus;
    for (int pair = 0; pair < 40; ++pair) {
      const std::string word = random_string(random, "abcde", 5) + random_string(random, "fgh", 1);
      const std::string suffix =
          word[word.size() - 2] < 'c' ? "xy" : pick(random, {"z", "z", "z", ""});
      corpus.pairs.add({word, pick(random, {"", "", "", "u"}) + word + suffix, ""});
    }
    corpus.classes.add({"V", "a f"});
    const strlearn::Options options = {{{"min-score", "1"}, {"max-context", "3"}}, {}};
    rules::Parameters parameters(options, rules::train_options(), corpus.pairs);
    rules::RuleSet set;
    strlearn::Monitor monitor;
    const rules::Examples examples = prepare_examples(corpus, parameters, set, monitor);
    rules::Layers layers(examples, parameters, set);
    rules::Search search(set, layers, parameters, monitor);
    while (true) {
      rules::Layers copy = layers;
      const int64_t before = layers.errors();
      const int64_t least = best_suffix_score(layers, set);
      const auto expected = rules::Search(set, copy, parameters, monitor).step();
      const auto found = search.step();
      CHECK_SEED(seed, found.has_value() == expected.has_value() && (found || least == 0));
      if (!found || !expected) break;
      const rules::Rule &rule = set.rules.emplace_back(found->rule);
      CHECK_SEED(seed,
                 rules::Notation(set).rule(rule) == rules::Notation(set).rule(expected->rule));
      CHECK_SEED(seed, rule.evidence.score() >= least &&
                           before - layers.errors() >= rule.evidence.score());
      wildcards += rule.matched.exists() ? 1U : 0U;
    }
    const rules::Model model(set);
    rules::Rewriter rewriter(model);
    size_t position = 1;
    for (const std::vector<rules::Id> &source : examples.sources) {
      rewriter.rewrite(set.spell(source, set.conventions.unit), {});
      for (size_t index = 0; index < source.size(); ++index)
        CHECK_SEED(seed, rewriter.chunk(index) == set.texts[layers.current(position + index)]);
      position += source.size() + 1;
    }
  }
  assert_true(wildcards > 10);
}

// On one short string many times over, the search reads only one position of each kind.
void representatives_give_the_evidence_of_all_positions(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const RuleFamily family = {pick(random, {"right", "left", "general"}), true, 1, 2};
    const Line unit = random_lines(random, 1, 3)[0];
    std::vector<Line> given(1);
    while (given[0].input.size() < 700) {
      given[0].input += unit.input;
      given[0].target += random.below(9) == 0 ? std::string(unit.input.size(), 'e') : unit.target;
    }
    given[0].current = given[0].input;
    std::vector<Line> lines = given;
    if (family.name == "general") start_from_lexicon(seed, given, lines);
    const auto expected =
        literal_best(family, lines, true,
                     [](const Rewrite &, reference::Counts counts) { return counts.score() > 0; });
    const std::vector<std::string> found = best_rows(given, settings_of(family));
    CHECK_SEED(seed, found.size() == expected.size());
    for (const std::string &row : found) CHECK_SEED(seed, expected.contains(row));
  }
}

void compiled_rules_apply_as_if_tried_one_by_one(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const auto letters = pick<std::string>(random, {"ac", "abcde"});
    std::vector<Rewrite> list(1 + random.below(60));
    std::string text = "class V = a b\nclass K = c d\n";
    for (Rewrite &rule : list) text += (rule = random_rule(random, letters)).text() + "\n";
    const auto model = make<stl_model>(stl_rules_compile, text.data(), text.size(), nullptr);
    const std::string exported = export_as(model.get(), "text");
    CHECK_SEED(
        seed,
        bytes_of(
            make<stl_model>(stl_rules_compile, exported.data(), exported.size(), nullptr).get()) ==
            bytes_of(model.get()));
    for (int probe = 0; probe < 30; ++probe) {
      Line line;
      line.current = line.input = random_string(random, letters + "z", 25);
      for (const Rewrite &rule : list) rule.apply(line);
      CHECK_SEED(seed, rewritten(model.get(), line.input) == line.current);
    }
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(the_best_rules_of_every_family_equal_brute_force),
      cmocka_unit_test(each_learned_rule_is_the_best_that_lowers_the_errors),
      cmocka_unit_test(each_incremental_step_equals_searching_afresh),
      cmocka_unit_test(wildcard_rules_are_found_exactly_and_apply_as_they_were_learned),
      cmocka_unit_test(representatives_give_the_evidence_of_all_positions),
      cmocka_unit_test(compiled_rules_apply_as_if_tried_one_by_one)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
