#include "rules/learn/ranker_learner.h"

#include <cmath>
#include <map>
#include <set>

#include "rules/query/rewriter.h"
#include "transducer/learner.h"

namespace strlearn::rules {
namespace {

// Each distinct pair once, since a new word is like the rare ones. A target that its source has
// less than half as often as another is most likely a slip.
std::vector<transducer::Example> to_scripts(const Examples &examples, const RuleSet &set,
                                            text::Coder &coder) {
  std::vector<transducer::Example> scripts;
  text::Word chunk;
  for (const Examples::Pair &pair : examples.pairs) {
    const std::vector<Id> &source = examples.sources[pair.source];
    const int32_t most =
        std::ranges::max_element(examples.pairs_of(pair.source), {}, &Examples::Pair::weight)
            ->weight;
    if (pair.weight <= most / 2 || source.size() > Ranker::kLongestInput) continue;
    transducer::Example &example = scripts.emplace_back();
    for (size_t index = 0; index < source.size(); ++index) {
      example.source += coder.code(set.texts[source[index]]);
      chunk.clear();
      coder.encode(set.texts[pair.target[index]], chunk);
      transducer::append_chunk(example.source.back(), chunk, examples.copies_most, example.script);
    }
    example.script.emplace_back(transducer::Operation::kEnd);
    if (!examples.tags.empty()) {
      const auto [pos, feats] = examples.tags[pair.source];
      hash_tags(set.texts[pos], set.texts[feats], example.tags);
    }
  }
  return scripts;
}

// The log odds that the rules are right, damped because they are measured on the training pairs. On
// held-out data the best bonus was about 3 for regular spelling, 1 for lemmas and 0 for English
// pronunciation, and this gives about the same.
float rules_bonus(const Examples &examples, const Model &rules) {
  constexpr double kDamping = 0.75;
  const RuleSet &set = rules.set();
  Rewriter rewriter(rules);
  double right = 1;
  double wrong = 1;
  for (size_t source = 0; source < examples.sources.size(); ++source) {
    rewriter.rewrite(set.spell(examples.sources[source], set.conventions.unit),
                     examples.tags.empty() ? Tags() : examples.tags[source]);
    const std::string_view output = rewriter.output();
    const bool is_right =
        std::ranges::any_of(examples.pairs_of(source), [&](const Examples::Pair &pair) {
          return set.spell(pair.target, set.conventions.target_unit) == output;
        });
    ++(is_right ? right : wrong);
  }
  // Rounded, so that the C library's last digit cannot change the bytes of a model.
  return static_cast<float>(std::round(16 * kDamping * std::max(std::log(right / wrong), 0.0)) /
                            16);
}

// Writes the hashes of the targets, and returns the bonus for being one. It follows the share of
// the pairs whose target another source has too: about a tenth for pronunciations, where the best
// bonus on held-out data was below 1, and half for lemmas and spellings, where it was 3 or more.
float add_targets(std::span<const transducer::Example> scripts, store::Writer &writer) {
  constexpr float kBonusIfAllShared = 7;
  std::set<std::pair<uint32_t, uint32_t>> pairs;
  text::Word output;
  for (const transducer::Example &example : scripts) {
    output.clear();
    transducer::append_output(example.source, example.script, output);
    pairs.emplace(Ranker::hash(output), Ranker::hash(example.source));
  }
  Array<uint32_t> targets;
  size_t shared = 0;
  size_t run = 0;
  for (const auto &[target, source] : pairs) {
    run = !targets.empty() && targets.back() == target ? run + 1 : 1;
    if (run == 1) targets.push_back(target);
    if (run > 1) shared += run == 2 ? 2 : 1;
  }
  writer.add_array("ranker.targets", 0, std::move(targets));
  return kBonusIfAllShared * static_cast<float>(shared) / static_cast<float>(pairs.size() + 1);
}

}  // namespace

std::vector<bool> sample_for_rules(const Examples &examples, size_t positions_in_error) {
  // The rules for this many take about as long as the transducer for a large lexicon.
  constexpr size_t kMostErrors = 30'000;
  const size_t stride = positions_in_error / kMostErrors + 1;
  std::vector<bool> is_kept(examples.sources.size());
  std::set<Id> symbols;
  for (size_t source = 0; source < is_kept.size(); ++source) {
    const size_t before = symbols.size();
    symbols.insert(examples.sources[source].begin(), examples.sources[source].end());
    is_kept[source] = source % stride == 0 || symbols.size() > before;
  }
  return is_kept;
}

void learn_ranker(const Examples &examples, const Model &rules, size_t threads, Monitor &monitor,
                  store::Writer &writer) {
  // 12 MB. Keeping all 11 million for 110,000 English words adds less than half a point.
  constexpr size_t kMostWeights = 2'500'000;
  const text::Vocabulary none;
  text::Coder coder(rules.set().conventions.target_unit, none);
  const std::vector<transducer::Example> scripts = to_scripts(examples, rules.set(), coder);
  if (scripts.empty()) {
    throw Error(Status::kData,
                "the ranker learns from strings of up to 500 symbols, and all of these are longer");
  }
  const size_t used = transducer::learn(scripts, {kMostWeights, 1, threads}, monitor, writer);
  if (10 * used < 9 * scripts.size()) {
    monitor.warn("the ranker learned from " + std::to_string(used) + " of " +
                 std::to_string(scripts.size()) +
                 " distinct pairs, as there are too many of them or of their edits");
  }
  const float known_bonus = add_targets(scripts, writer);
  writer.add_value(
      "ranker.settings", 0,
      Ranker::Settings{rules_bonus(examples, rules), known_bonus, examples.copies_most ? 1U : 0U});
  writer.add_strings("ranker.symbols", coder.added().words());
}

}  // namespace strlearn::rules
