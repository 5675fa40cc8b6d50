#include "rules/learn/learner.h"

#include "rules/learn/best_rules.h"
#include "rules/learn/exceptions.h"
#include "rules/learn/search.h"
#include "rules/syntax/notation.h"

namespace strlearn::rules {
namespace {

constexpr std::array kBestColumns = {
    ColumnSpec{"score", ColumnType::kInteger}, ColumnSpec{"positive", ColumnType::kInteger},
    ColumnSpec{"negative", ColumnType::kInteger}, ColumnSpec{"rule", ColumnType::kText}};

void find_best_rules(const Examples &examples, const Parameters &parameters, RuleSet &set,
                     Monitor &monitor, Shortlist &best) {
  if (parameters.has_tree_algorithm()) {
    const auto find =
        parameters.family == Family::kPlain ? find_best_plain_rules : find_best_context_rules;
    find(PairText(examples, set, parameters.boundaries, parameters.family == Family::kLeft),
         monitor, best);
    return;
  }
  Layers layers(examples, parameters, set);
  const auto limit = static_cast<size_t>(parameters.settings.integer("top")) + 1;
  for (Rule &rule : Search(set, layers, parameters, monitor).shortest_best(limit))
    best.add(std::move(rule));
}

}  // namespace

Array<char> learn(const corpus::Corpus &corpus, const Options &options) {
  Parameters parameters(options, train_options(), corpus.pairs);
  Monitor monitor(options.callbacks);
  RuleSet set;
  const Examples examples = prepare_examples(corpus, parameters, set, monitor);
  Layers layers(examples, parameters, set);
  store::Facts facts = parameters.describe();
  facts.emplace_back("pairs", std::to_string(examples.used));
  facts.emplace_back("skipped", std::to_string(examples.skipped));
  facts.emplace_back("errors-before", std::to_string(layers.errors()));

  Search search(set, layers, parameters, monitor);
  monitor.begin("learning", static_cast<uint64_t>(layers.errors()));
  while (set.rules.size() < parameters.max_rules) {
    const int64_t before = layers.errors();
    std::optional<Search::Step> step = search.step();
    if (!step) break;
    step->rule.note = set.texts.add(layers.example(step->example, parameters.tagging ? 2 : 12));
    set.rules.push_back(std::move(step->rule));
    monitor.advance(static_cast<uint64_t>(before - layers.errors()));
  }
  const size_t general = set.rules.size();
  if (parameters.exceptions) add_exceptions(examples, parameters.max_rules, layers, set);
  facts.emplace_back("exceptions", std::to_string(set.rules.size() - general));
  facts.emplace_back("errors-after", std::to_string(layers.errors()));
  return to_model_bytes(set, facts);
}

void list_best_rules(const corpus::Corpus &corpus, const Options &options, Table &rows) {
  Parameters parameters(options, best_options(), corpus.pairs);
  const Settings &settings = parameters.settings;
  settings.allow_only_if(parameters.family == Family::kGeneral || settings.given("alternations"),
                         "max-context", "family general, or alternations");
  Monitor monitor(options.callbacks);
  RuleSet set;
  const Examples examples = prepare_examples(corpus, parameters, set, monitor);
  parameters.min_score = 1;
  monitor.begin("searching", 0);
  Shortlist best(set, static_cast<size_t>(settings.integer("top")));
  find_best_rules(examples, parameters, set, monitor, best);
  const std::vector<Rule> rules = best.finish();
  if (best.is_cut() && !settings.given("top")) {
    monitor.warn("more than " + std::to_string(rules.size()) +
                 " rules tie; these are the shortest");
  }
  Notation notation(set);
  rows.reset(kBestColumns);
  for (const Rule &rule : rules)
    rows.add_row(rule.evidence.score(), rule.evidence.positive, rule.evidence.negative,
                 notation.rule(rule));
}

}  // namespace strlearn::rules
