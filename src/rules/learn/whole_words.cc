#include "rules/learn/whole_words.h"

#include <map>

#include "base/parallel.h"
#include "rules/learn/exceptions.h"
#include "rules/query/editor.h"
#include "text/letter_case.h"

namespace strlearn::rules {
namespace {

// How often each target occurs.
using Votes = std::map<std::string, int64_t>;

void add_votes(const Examples &examples, size_t source, const RuleSet &set, Votes &votes) {
  for (const Examples::Pair &pair : examples.pairs_of(source))
    votes[set.spell(pair.target, set.conventions.target_unit)] += pair.weight;
}

const Votes::value_type &winner(const Votes &votes) {
  return *std::ranges::max_element(votes, {}, &Votes::value_type::second);
}

std::string usual_target(const Examples &examples, size_t source, const RuleSet &set) {
  Votes votes;
  add_votes(examples, source, set, votes);
  return winner(votes).first;
}

std::string tags_of(const Examples &examples, size_t source, const RuleSet &set) {
  if (examples.tags.empty()) return {};
  const auto [pos, feats] = examples.tags[source];
  return std::string(set.texts[pos]).append("|").append(set.texts[feats]);
}

std::vector<std::string> answer_each(const Examples &examples, const RuleSet &set,
                                     const Model &model, size_t threads, Monitor &monitor) {
  constexpr size_t kBlock = 256;
  std::vector<std::string> answers(examples.sources.size());
  std::vector<std::optional<Editor>> editors(threads);
  monitor.begin("checking", answers.size());
  parallel_for((answers.size() + kBlock - 1) / kBlock, threads, [&](size_t block, size_t worker) {
    if (!editors[worker]) editors[worker].emplace(model);
    const size_t end = std::min(answers.size(), (block + 1) * kBlock);
    for (size_t source = block * kBlock; source < end; ++source) {
      if (examples.sources[source].size() > kLongestException) continue;
      answers[source] = editors[worker]
                            ->edit(set.spell(examples.sources[source], set.conventions.unit),
                                   tags_of(examples, source, set), 1)
                            .best();
    }
    monitor.advance(end - block * kBlock);
  });
  return answers;
}

}  // namespace

std::vector<bool> fold_capitals(const Examples &examples, RuleSet &set) {
  // Fewer could be chance, and would not be worth a list of all the words.
  constexpr int64_t kLeastEvidence = 20;
  std::map<std::string, size_t> untagged;
  for (size_t source = 0; source < examples.sources.size(); ++source) {
    const bool has_tags = !examples.tags.empty() && set.texts[examples.tags[source].pos] != kNoTag;
    if (!has_tags && examples.sources[source].size() <= kLongestException)
      untagged.emplace(set.spell(examples.sources[source], set.conventions.unit), source);
  }
  std::vector<bool> needs_rules(examples.sources.size(), true);
  std::vector<WholeWord> words;
  int64_t agreeing = 0;
  int64_t others = 0;
  std::string lower;
  for (const auto &[form, source] : untagged) {
    text::to_lower(form, lower);
    const auto in_lower_case = untagged.find(lower);
    if (in_lower_case == untagged.end()) continue;
    const std::string target = usual_target(examples, source, set);
    if (lower == form) {
      words.push_back({set.texts.add(form), kNoId, kNoId, set.texts.add(target)});
    } else {
      needs_rules[source] = target != usual_target(examples, in_lower_case->second, set);
      ++(needs_rules[source] ? others : agreeing);
    }
  }
  if (agreeing < kLeastEvidence || agreeing <= others) return {};
  // With tags, these are for untagged words alone: the rules know more of a tagged one.
  for (WholeWord &word : words) word.pos = examples.tags.empty() ? kNoId : set.texts.find(kNoTag);
  set.words = std::move(words);
  set.folds_words = true;
  return needs_rules;
}

// From the general to the particular: an entry for a word, for the word as one part of speech, and
// for that with its features. Each is made if it is right more often than the answers so far.
void add_whole_words(const Examples &examples, const Model &model, size_t threads, Monitor &monitor,
                     RuleSet &set) {
  std::vector<std::string> answers = answer_each(examples, set, model, threads, monitor);
  WordList listed(set);
  for (size_t tests = 0; tests <= (examples.tags.empty() ? 0 : 2); ++tests) {
    std::map<std::tuple<std::string, Id, Id>, std::vector<size_t>> groups;
    for (size_t source = 0; source < answers.size(); ++source) {
      if (examples.sources[source].size() > kLongestException) continue;
      groups[{set.spell(examples.sources[source], set.conventions.unit),
              tests > 0 ? examples.tags[source].pos : kNoId,
              tests > 1 ? examples.tags[source].feats : kNoId}]
          .push_back(source);
    }
    for (const auto &[key, sources] : groups) {
      Votes votes;
      int64_t right = 0;
      for (const size_t source : sources) {
        const int64_t before = votes[answers[source]];
        add_votes(examples, source, set, votes);
        right += votes[answers[source]] - before;
      }
      const auto &[target, count] = winner(votes);
      if (count <= right) continue;
      const auto &[input, pos, feats] = key;
      const WholeWord word = {set.texts.add(input), pos, feats, set.texts.add(target)};
      const auto number = static_cast<uint32_t>(set.words.size());
      if (!listed.add(word, number)) continue;
      set.words.push_back(word);
      for (const size_t source : sources) {
        if (listed.find(word.input, examples.tags.empty() ? Tags() : examples.tags[source]) ==
            number)
          answers[source] = target;
      }
    }
  }
}

}  // namespace strlearn::rules
