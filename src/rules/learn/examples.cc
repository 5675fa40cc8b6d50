#include "rules/learn/examples.h"

#include <algorithm>

#include "align/aligner.h"
#include "base/pair_map.h"
#include "rules/learn/classes.h"
#include "rules/learn/pair_shape.h"
#include "rules/learn/vowels.h"
#include "text/letter_case.h"

namespace strlearn::rules {
namespace {

// Scores are 32-bit.
constexpr uint64_t kMaxPairSymbols = uint64_t{1} << 30U;

// Numbers the distinct strings of one side.
class StringSet {
 public:
  StringSet(text::Unit unit, text::Fold fold, RuleSet &set) : splitter_(unit, fold), set_(set) {}

  uint32_t add(std::string_view text) {
    symbols_.clear();
    for (const std::string_view unit : splitter_.split(text))
      symbols_.push_back(set_.texts.add(unit));
    const uint32_t number = numbers_.add(
        {reinterpret_cast<const char *>(symbols_.data()), symbols_.size() * sizeof(Id)});
    if (number == strings.size()) strings.push_back(symbols_);
    return number;
  }

  std::vector<std::vector<Id>> strings;

 private:
  text::Splitter splitter_;
  RuleSet &set_;
  text::Vocabulary numbers_;
  std::vector<Id> symbols_;
};

class Preparer {
 public:
  Preparer(const corpus::Records &records, RuleSet &set, Monitor &monitor)
      : records_(records),
        set_(set),
        monitor_(monitor),
        sources_(set.conventions.unit, set.input_fold(), set),
        targets_(set.conventions.target_unit, set.target_fold(), set) {
    monitor.begin("splitting", records.size());
    uint64_t symbols = 0;
    for (size_t record = 0; record < records.size(); ++record) {
      try {
        numbers_.emplace_back(sources_.add(records.field(record, 0)),
                              targets_.add(records.field(record, 1)));
      } catch (const Error &error) {
        throw Error(error.status(), records.origin(record) + ": " + error.what());
      }
      symbols += pair(record).source.size() + 2;
      if (symbols > kMaxPairSymbols)
        throw Error(Status::kLimit, "rules are learned from at most 1,073,741,824 symbols");
      if (record % 1024 == 1023) monitor.advance(1024);
    }
  }

  PairShape shape() const {
    PairShape shape(records_, set_);
    for (size_t record = 0; record < records_.size(); ++record) shape.add(pair(record));
    return shape;
  }

  Examples collect(bool needs_equal_length, bool shares_sources) && {
    Examples examples;
    input::Skips skips("pair");
    PairMap places;
    std::vector<uint32_t> renumbered(sources_.strings.size(), kNoId);
    for (size_t record = 0; record < records_.size(); ++record) {
      if (const std::string_view cause = defect(pair(record), needs_equal_length); !cause.empty()) {
        skips.add(cause, records_.place(record));
        continue;
      }
      const auto [source, target] = numbers_[record];
      if (places.find(source, target) == PairMap::kAbsent) {
        if (renumbered[source] == kNoId || !shares_sources) {
          renumbered[source] = static_cast<uint32_t>(examples.sources.size());
          examples.sources.push_back(sources_.strings[source]);
        }
        places.set(source, target, static_cast<uint32_t>(examples.pairs.size()));
        examples.pairs.push_back({renumbered[source], 0, targets_.strings[target]});
      }
      ++examples.pairs[places.find(source, target)].weight;
      ++examples.used;
    }
    skips.report(monitor_, examples.used > 0);
    examples.skipped = skips.count() + records_.skipped_lines();
    std::ranges::stable_sort(examples.pairs, {}, &Examples::Pair::source);
    return examples;
  }

 private:
  align::Pair pair(size_t record) const {
    return {sources_.strings[numbers_[record].first], targets_.strings[numbers_[record].second]};
  }

  static std::string_view defect(const align::Pair &pair, bool needs_equal_length) {
    if (pair.source.empty()) return "with an empty source";
    if (pair.source.size() == pair.target.size()) return {};
    if (needs_equal_length)
      return "of unequal length, which only the general family without tagging can use";
    return align::can_align(pair) ? "" : "too long and too unequal to align";
  }

  const corpus::Records &records_;
  RuleSet &set_;
  Monitor &monitor_;
  StringSet sources_;
  StringSet targets_;
  std::vector<std::pair<uint32_t, uint32_t>> numbers_;  // of each record's two sides
};

// A respelling has capitals where its source has, and they would be noise once the source is
// folded. Tags, and phones in SAMPA, have capitals of their own, which must stay.
bool targets_copy_case(const corpus::Records &pairs, const Conventions &conventions) {
  if (conventions.unit != conventions.target_unit || pairs.traits().is_tagged) return false;
  std::string lower;
  const auto has_capitals = [&](std::string_view side) {
    text::to_lower(side, lower);
    return lower != side;
  };
  size_t capitalised = 0;
  size_t on_their_own = 0;
  for (size_t pair = 0; pair < pairs.size(); ++pair) {
    if (!has_capitals(pairs.field(pair, 1))) continue;
    ++capitalised;
    on_their_own += has_capitals(pairs.field(pair, 0)) ? 0U : 1U;
  }
  return 2 * on_their_own <= capitalised;
}

void cut_targets(Examples &examples, RuleSet &set, size_t threads, Monitor &monitor) {
  const auto is_even = [&](const Examples::Pair &pair) {
    return pair.target.size() == examples.sources[pair.source].size();
  };
  if (std::ranges::all_of(examples.pairs, is_even)) return;
  examples.is_aligned = true;
  // A pair too long to align is even, and stays one to one.
  std::vector<align::Pair> pairs;
  std::vector<Examples::Pair *> owners;
  for (Examples::Pair &pair : examples.pairs) {
    if (!align::can_align({examples.sources[pair.source], pair.target})) continue;
    pairs.push_back({examples.sources[pair.source], pair.target});
    owners.push_back(&pair);
  }
  const std::vector<uint32_t> lengths = align::align_pairs(pairs, threads, monitor);
  auto length = lengths.begin();
  std::vector<std::string_view> symbols;
  for (size_t index = 0; index < pairs.size(); ++index) {
    std::vector<Id> chunks(pairs[index].source.size());
    auto next = pairs[index].target.begin();
    for (Id &chunk : chunks) {
      symbols.clear();
      for (uint32_t left = *length++; left > 0; --left) symbols.push_back(set.texts[*next++]);
      chunk = set.add_chunk(symbols);
    }
    owners[index]->target = std::move(chunks);
  }
}

}  // namespace

Examples prepare_examples(const corpus::Corpus &corpus, Parameters &parameters, RuleSet &set,
                          Monitor &monitor) {
  if (corpus.pairs.size() == 0)
    throw Error(Status::kData, "the corpus is empty: it has no pairs to learn from");
  if (parameters.family == Family::kPlain && corpus.classes.size() > 0) {
    monitor.warn("the plain family has no contexts, so it does not use the classes");
  }
  set.conventions = parameters.conventions;
  if (parameters.settings.text("fold") == "case") {
    set.ignored_case = targets_copy_case(corpus.pairs, set.conventions) ? IgnoredCase::kBoth
                                                                        : IgnoredCase::kInputs;
  }
  Preparer preparer(corpus.pairs, set, monitor);
  const corpus::Traits traits = corpus.pairs.traits();
  set.conllu_column = traits.conllu_column;
  const PairShape shape = preparer.shape();
  parameters.settle(traits.is_tagged || shape.looks_like_tagging());
  shape.warn_of_slips(parameters, monitor);
  if (set.conventions.unit != text::Unit::kTokens) shape.record_alphabet(set);
  const bool needs_equal_length = parameters.family != Family::kGeneral || parameters.tagging;
  Examples examples =
      std::move(preparer).collect(needs_equal_length, parameters.family == Family::kGeneral);
  add_classes(corpus.classes, set);
  if (set.classes.empty() && !needs_equal_length && parameters.settings.is_on("vowels"))
    induce_vowels(examples, set);
  cut_targets(examples, set, parameters.settings.threads(), monitor);
  return examples;
}

}  // namespace strlearn::rules
