#include "rules/learn/lexicon.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "base/scan.h"
#include "base/utf8.h"
#include "text/letter_case.h"

namespace strlearn::rules {
namespace {

constexpr uint32_t kFolds = 10;
constexpr LexiconEntry kNoEntry = {kNoId, kNoId, kNoId};

}  // namespace

Lexicon::Lexicon(const Examples &examples, const Parameters &parameters, RuleSet &set)
    : sources_(examples.sources.size()),
      lists_outputs_(parameters.tagging),
      has_wildcards_(parameters.wildcards),
      chunk_weights_(set.texts.size()),
      entries_(set.texts.size(), kNoEntry) {
  const std::vector<Count> counts = count(examples);
  std::vector<std::span<const Count>> words;
  for (auto first = counts.begin(); first != counts.end();) {
    const Id input = first->input;
    words.emplace_back(first, std::find_if(first, counts.end(),
                                           [&](const Count &each) { return each.input != input; }));
    first += std::ssize(words.back());
    const LexiconEntry entry = parameters.family == Family::kGeneral
                                   ? choose(words.back(), kFolds, set)
                                   : LexiconEntry{input, input, input};
    entries_[input] = entry;
    // A character that starts as itself needs no entry. A longer symbol has one, for foma's sake.
    const std::string_view text = set.texts[input];
    if (parameters.tagging || entry.start != input || decode_utf8(text).length < text.size())
      set.lexicon.push_back(entry);
  }
  std::ranges::sort(set.lexicon, {},
                    [&](const LexiconEntry &entry) { return set.texts[entry.input]; });
  if (parameters.tagging) prepare_for_unknown_words(words, set);
}

uint32_t Lexicon::fold_of(size_t source) const {
  return static_cast<uint32_t>(uint64_t{source} * kFolds / sources_);
}

// In order of input, then chunk.
std::vector<Lexicon::Count> Lexicon::count(const Examples &examples) {
  std::vector<Count> counts;
  PairMap latest;
  for (const Examples::Pair &pair : examples.pairs) {
    const uint32_t fold = fold_of(pair.source);
    for (size_t index = 0; index < pair.target.size(); ++index) {
      const Id input = examples.sources[pair.source][index];
      const Id chunk = pair.target[index];
      uint32_t place = latest.find(input, chunk);
      if (place == PairMap::kAbsent || counts[place].fold != fold) {
        place = static_cast<uint32_t>(counts.size());
        latest.set(input, chunk, place);
        counts.push_back({input, chunk, fold, 0});
      }
      counts[place].weight += pair.weight;
      chunk_weights_[chunk] += pair.weight;
    }
  }
  std::ranges::sort(
      counts, {}, [](const Count &each) { return std::tuple(each.input, each.chunk, each.fold); });
  return counts;
}

// Ties go to a copy, then to the chunk that is more frequent overall.
LexiconEntry Lexicon::choose(std::span<const Count> counts, uint32_t hidden_fold,
                             RuleSet &set) const {
  const Id input = counts[0].input;
  std::tuple<int64_t, bool, int64_t, std::string_view, Id> best;
  std::vector<std::string_view> outputs;
  int64_t weight = 0;
  for (size_t index = 0; index < counts.size(); ++index) {
    const Id chunk = counts[index].chunk;
    if (counts[index].fold != hidden_fold) weight += counts[index].weight;
    if (weight == 0 || (index + 1 < counts.size() && counts[index + 1].chunk == chunk)) continue;
    best = std::max(best, {std::exchange(weight, 0), chunk == input, chunk_weights_[chunk],
                           set.texts[chunk], chunk});
    outputs.push_back(set.texts[chunk]);
  }
  if (outputs.empty()) return kNoEntry;
  std::ranges::sort(outputs);
  Id start = std::get<Id>(best);
  // A letter that is mostly seen in or before a suffix must not be deleted, or get that suffix,
  // everywhere.
  if (has_wildcards_ && (set.texts[start].empty() || contains(set.texts[start], set.texts[input])))
    start = input;
  return {input, start, lists_outputs_ ? set.add_chunk(outputs) : start};
}

void Lexicon::prepare_for_unknown_words(std::span<const std::span<const Count>> words,
                                        RuleSet &set) {
  constexpr int64_t kRare = 30;
  const auto weight_of = [](std::span<const Count> counts) {
    return std::transform_reduce(counts.begin(), counts.end(), int64_t{0}, std::plus(),
                                 [](const Count &each) { return each.weight; });
  };
  // Unknown words start as the rarest known ones mostly do, be it as a copy.
  const int64_t least = weight_of(*std::ranges::min_element(words, {}, weight_of));
  std::map<Id, int64_t> votes;
  int64_t total = 0;
  int64_t in_one_fold = 0;
  for (const auto counts : words) {
    const int64_t weight = weight_of(counts);
    const LexiconEntry &known = entries_[counts[0].input];
    if (weight == least) ++votes[known.start == known.input ? kNoId : known.start];
    total += weight;
    if (std::ranges::all_of(counts, [&](const Count &each) { return each.fold == counts[0].fold; }))
      in_one_fold += weight;
  }
  set.conventions.unknown =
      std::ranges::max_element(votes, {}, &std::pair<const Id, int64_t>::second)->first;
  unknown_ = {kNoId, set.conventions.unknown, set.texts.add("")};

  set.conventions.folds_case = 1;
  lower_.resize(entries_.size(), kNoId);
  std::string lower;
  for (const auto counts : words) {
    text::to_lower(set.texts[counts[0].input], lower);
    if (const Id found = set.texts.find(lower); found < lower_.size())
      lower_[counts[0].input] = found;
  }

  // In a tiny text most words would be hidden, and the rules would then break the known ones.
  if (in_one_fold * 3 > total) return;
  for (const auto counts : words) {
    if (weight_of(counts) > kRare) continue;
    for (const Count &each : counts) {
      if (in_fold_.find(each.input, each.fold) != PairMap::kAbsent) continue;
      in_fold_.set(each.input, each.fold, static_cast<uint32_t>(entries_.size()));
      entries_.push_back(choose(counts, each.fold, set));
    }
  }
}

const LexiconEntry &Lexicon::entry(Id input, uint32_t fold) const {
  const uint32_t place = in_fold_.find(input, fold);
  return entries_[place != PairMap::kAbsent ? place : input];
}

LexiconEntry Lexicon::view(Id input, size_t source) const {
  const uint32_t fold = fold_of(source);
  if (const LexiconEntry &own = entry(input, fold); own.input != kNoId) return own;
  const LexiconEntry &lower = lower_[input] == kNoId ? kNoEntry : entry(lower_[input], fold);
  if (lower.input != kNoId) return {kNoId, lower.start, lower.seen};
  return {kNoId, unknown_.start != kNoId ? unknown_.start : input, unknown_.seen};
}

}  // namespace strlearn::rules
