#include "transducer/learner.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/parallel.h"
#include "text/letter_case.h"
#include "text/vowels.h"
#include "transducer/mirror.h"
#include "transducer/model.h"
#include "transducer/optimizer.h"

namespace strlearn::transducer {
namespace {

using Sample = std::vector<const Example *>;

uint32_t longest_insertion(const Example &example) {
  uint32_t longest = 0;
  uint32_t run = 0;
  for (const Edit edit : example.script) {
    run = edit.inserts() ? run + 1 : 0;
    longest = std::max(longest, run);
  }
  return longest;
}

Sample sample_evenly(std::span<const Example> examples) {
  // Training then takes about 1.5 GB for each direction. A tag or a hint adds about a quarter to
  // the features of a step.
  constexpr size_t kMostQuarterSteps = 16'000'000;
  size_t quarters = 0;
  for (const Example &each : examples)
    quarters += each.script.size() * (4 + each.tags.size() + each.hints.size());
  Sample sample;
  for (size_t index = 0; index < examples.size(); index += quarters / kMostQuarterSteps + 1) {
    if (longest_insertion(examples[index]) <= kMostInsertions) sample.push_back(&examples[index]);
  }
  return sample;
}

// The commonest, in order.
Array<Edit> choose_edits(const Sample &sample) {
  std::map<Edit, size_t> counts;
  for (const Example *example : sample) {
    for (const Edit edit : example->script) ++counts[edit];
  }
  for (Action action = 0; action < Actions::kFixed; ++action)
    counts[Edit(static_cast<Operation>(action))] = SIZE_MAX;
  Array<Edit> edits;
  edits.reserve(counts.size());
  for (const auto &[edit, count] : counts) edits.push_back(edit);
  std::ranges::stable_sort(edits, std::greater(), [&](Edit edit) { return counts[edit]; });
  edits.resize(std::min(edits.size(), Actions::kMost));
  std::ranges::sort(edits);
  return edits;
}

// See Actions::knows().
Word letters_unless_copied(const Sample &sample) {
  std::set<char32_t> letters;
  for (const Example *example : sample) {
    if (std::ranges::count(example->script, Edit(Operation::kCopy)) > 0) return {};
    for (const char32_t symbol : example->source) letters.insert(text::lower_symbol(symbol));
  }
  return {letters.begin(), letters.end()};
}

Word source_vowels(const Sample &sample) {
  std::vector<Word> sources;
  std::set<char32_t> letters;
  for (const Example *example : sample) {
    for (char32_t &symbol : sources.emplace_back(example->source)) {
      symbol = text::lower_symbol(symbol);
      if (symbol >= text::kFirstLong ||
          text::kind_of(static_cast<int32_t>(symbol)) <= text::CharacterKind::kCaseless)
        letters.insert(symbol);
    }
  }
  return text::guess_vowels(sources, Word(letters.begin(), letters.end()));
}

// Those that are mostly written when a vowel is read.
Word output_vowels(const Sample &sample, WordView of_source) {
  std::map<char32_t, int64_t> votes;
  for (const Example *example : sample) {
    auto read = example->source.begin();
    for (const Edit edit : example->script) {
      if (edit.inserts() || edit.operation() == Operation::kEnd) continue;
      const bool is_vowel = std::ranges::binary_search(of_source, text::lower_symbol(*read));
      if (edit.writes()) votes[text::lower_symbol(edit.written(*read))] += is_vowel ? 1 : -1;
      ++read;
    }
  }
  Word vowels;
  for (const auto &[symbol, balance] : votes) {
    if (balance > 0) vowels += symbol;
  }
  return vowels;
}

Steps collect_steps(const Sample &sample, StepCollector collector, Direction direction,
                    Monitor &monitor) {
  Mirror mirror;
  Script mirrored;
  for (size_t index = 0; index < sample.size(); ++index) {
    const Example &example = *sample[index];
    const Input input = {example.source, example.tags, example.hints};
    if (direction == kForwards) {
      collector.add(input, example.script);
    } else {
      mirrored.clear();
      append_mirrored(example.script, mirrored);
      collector.add(mirror.of(input), mirrored);
    }
    if (index % 1024 == 1023) monitor.poll();
  }
  return std::move(collector).finish();
}

}  // namespace

size_t learn(std::span<const Example> examples, const Training &training, Monitor &monitor,
             store::Writer &writer) {
  // An unseen set of tags may need a longer affix than any that was seen.
  constexpr uint32_t kSpareInsertions = 4;
  Sample sample = sample_evenly(examples);
  Array<Edit> edits = choose_edits(sample);
  std::erase_if(sample, [&](const Example *example) {
    return !std::ranges::all_of(example->script,
                                [&](Edit edit) { return std::ranges::binary_search(edits, edit); });
  });
  uint32_t insertions = 0;
  for (const Example *example : sample)
    insertions = std::max(insertions, longest_insertion(*example));
  const Word letters = letters_unless_copied(sample);
  const Actions actions(edits, std::min(insertions + kSpareInsertions, kMostInsertions), letters);
  const Word of_source = source_vowels(sample);
  const Word of_output = output_vowels(sample, of_source);

  std::array<PackedWeights, kDirections> packed;
  monitor.begin("training the transducer", kDirections * kFitProgress);
  parallel_for(kDirections, training.threads, [&](size_t direction, size_t /*worker*/) {
    Objective objective(
        actions, collect_steps(sample, {actions, {of_source, of_output}, training.least_sources},
                               static_cast<Direction>(direction), monitor));
    packed.at(direction) = pack_weights(
        fit_weights(objective, training.most_weights / kDirections, monitor), actions.size());
  });

  writer.add_value("transducer.insertions", 0, actions.most_insertions());
  writer.add_array("transducer.edits", 0, std::move(edits));
  writer.add_array("transducer.letters", 0, Array<char32_t>(letters.begin(), letters.end()));
  writer.add_array("transducer.vowels", 0, Array<char32_t>(of_source.begin(), of_source.end()));
  writer.add_array("transducer.vowels", 1, Array<char32_t>(of_output.begin(), of_output.end()));
  for (const Direction direction : {kForwards, kBackwards}) {
    writer.add_array("transducer.buckets", direction, std::move(packed.at(direction).buckets));
    writer.add_array("transducer.weights", direction, std::move(packed.at(direction).entries));
  }
  return sample.size();
}

}  // namespace strlearn::transducer
