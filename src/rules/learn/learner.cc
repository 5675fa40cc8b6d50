#include "rules/learn/learner.h"

#include "rules/learn/best_rules.h"
#include "rules/learn/exceptions.h"
#include "rules/learn/ranker_learner.h"
#include "rules/learn/search.h"
#include "rules/learn/whole_words.h"
#include "rules/syntax/notation.h"

namespace strlearn::rules {
namespace {

constexpr std::array kBestColumns = {
    ColumnSpec{"score", ColumnType::kInteger}, ColumnSpec{"positive", ColumnType::kInteger},
    ColumnSpec{"negative", ColumnType::kInteger}, ColumnSpec{"rule", ColumnType::kText}};

constexpr std::string_view kTooRepetitive =
    "these strings are too long and repetitive to compare every rule";

// Whether whole words take the place of exceptions.
bool lists_words(const Parameters &parameters, const RuleSet &set) {
  return parameters.ranker || set.folds_words ||
         (set.edits_each_token && parameters.exceptions && parameters.max_rules == UINT64_MAX);
}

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
  try {
    for (Rule &rule : Search(set, layers, parameters, monitor).shortest_best(limit))
      best.add(std::move(rule));
  } catch (const WorkLimit::Reached &) {
    throw Error(Status::kLimit, std::string(kTooRepetitive) + "; lower max-context");
  }
}

void add_rules(const Parameters &parameters, Layers &layers, RuleSet &set, Monitor &monitor) {
  // The symbols on each side that a rule's example shows.
  const size_t reach = parameters.tagging ? 2 : 12;
  Search search(set, layers, parameters, monitor);
  monitor.begin("learning", static_cast<uint64_t>(layers.errors()));
  try {
    while (set.rules.size() < parameters.max_rules) {
      const int64_t before = layers.errors();
      std::optional<Search::Step> step = search.step();
      if (!step) break;
      step->rule.note = set.texts.add(layers.example(step->example, reach));
      set.rules.push_back(std::move(step->rule));
      monitor.advance(static_cast<uint64_t>(before - layers.errors()));
    }
  } catch (const WorkLimit::Reached &) {
    monitor.warn(std::string(kTooRepetitive) + ", so learning stopped after " +
                 std::to_string(set.rules.size()) + " rules, with " +
                 std::to_string(layers.errors()) + " errors left");
  }
}

// Before any rule. The set is a copy, since making the layers gives it a lexicon.
size_t count_positions_in_error(const Examples &examples, const Parameters &parameters,
                                RuleSet set) {
  const Layers layers(examples, parameters, set);
  size_t count = 0;
  for (size_t position = 0; position < layers.size(); ++position)
    count += layers.weights(position).has_errors() ? 1U : 0U;
  return count;
}

// For each source, whether the rules are learned from it; nothing if they are from all.
std::vector<bool> choose_for_rules(const Examples &examples, const Parameters &parameters,
                                   RuleSet &set) {
  if (parameters.ranker)
    return sample_for_rules(examples, count_positions_in_error(examples, parameters, set));
  const bool may_fold = parameters.exceptions && parameters.max_rules == UINT64_MAX &&
                        examples.copies_most && can_edit_tokens(set.conventions);
  return may_fold ? fold_capitals(examples, set) : std::vector<bool>();
}

// Where whole words answer for the known strings, the rules are only for new ones, which are like
// the rare ones. So each source counts once, with its usual target. That made lemmas of held-out
// words 0.85 points better, and shorter contexts 0.3 more, with a search a third faster.
void aim_at_new_words(Examples &examples, Parameters &parameters) {
  constexpr uint32_t kContext = 5;
  if (!parameters.settings.given("max-context")) parameters.max_context = kContext;
  std::vector<Examples::Pair> usual(examples.sources.size());
  for (Examples::Pair &pair : examples.pairs) {
    if (pair.weight > usual[pair.source].weight) usual[pair.source] = std::move(pair);
  }
  for (Examples::Pair &pair : usual) pair.weight = 1;
  examples.pairs = std::move(usual);
}

// Gives `set` its lexicon and its rules, and returns the facts for `info`.
store::Facts learn_rules(const Examples &all, Parameters &parameters, RuleSet &set,
                         Monitor &monitor) {
  std::vector<bool> chosen = choose_for_rules(all, parameters, set);
  std::optional<Examples> part;
  if (lists_words(parameters, set)) {
    chosen.resize(all.sources.size(), true);
    aim_at_new_words(part.emplace(all.subset(chosen)), parameters);
  }
  const Examples &examples = part ? *part : all;
  Layers layers(examples, parameters, set);
  store::Facts facts = parameters.describe();
  facts.emplace_back("pairs", std::to_string(all.used));
  facts.emplace_back("skipped", std::to_string(all.skipped));
  facts.emplace_back("errors-before", std::to_string(layers.errors()));
  add_rules(parameters, layers, set, monitor);
  const size_t general = set.rules.size();
  if (parameters.exceptions && !set.edits_each_token && !lists_words(parameters, set))
    add_exceptions(examples, parameters.max_rules, layers, set);
  facts.emplace_back("exceptions", std::to_string(set.rules.size() - general));
  facts.emplace_back("errors-after", std::to_string(layers.errors()));
  return facts;
}

}  // namespace

Array<char> learn(const corpus::Corpus &corpus, const Options &options) {
  Parameters parameters(options, train_options(), corpus.pairs);
  Monitor monitor(options.callbacks);
  RuleSet set;
  const Examples examples = prepare_examples(corpus, parameters, set, monitor);
  const store::Facts facts = learn_rules(examples, parameters, set, monitor);
  const size_t threads = parameters.settings.threads();
  if (!parameters.ranker) {
    if (lists_words(parameters, set)) add_whole_words(examples, Model(set), threads, monitor, set);
    return to_model_bytes(set, facts);
  }
  store::Writer ranker;
  learn_ranker(examples, Model(set), threads, monitor, ranker);
  const store::ModelFile without_words(to_model_bytes(set, {}, std::move(ranker)));
  add_whole_words(examples, Model(without_words), threads, monitor, set);
  store::Writer writer;
  Ranker::copy_sections(without_words, writer);
  return to_model_bytes(set, facts, std::move(writer));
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
