#include "rules/learn/examples.h"

#include <algorithm>
#include <map>

#include "align/aligner.h"
#include "align/copy_aligner.h"
#include "base/pair_map.h"
#include "rules/learn/classes.h"
#include "rules/learn/pair_shape.h"
#include "rules/learn/token_pairs.h"
#include "rules/learn/vowels.h"
#include "rules/model/features.h"
#include "text/letter_case.h"

namespace strlearn::rules {
namespace {

// Scores are 32-bit.
constexpr uint64_t kMaxPairSymbols = uint64_t{1} << 30U;

// Numbers the distinct strings of one side.
class StringSet {
 public:
  StringSet(text::Unit unit, text::Fold fold, RuleSet &set) : splitter_(unit, fold), set_(set) {}

  // Equal texts with other tags are other strings.
  uint32_t add(std::string_view text, Tags own_tags = {}) {
    symbols_.clear();
    for (const std::string_view unit : splitter_.split(text))
      symbols_.push_back(set_.texts.add(unit));
    symbols_.insert(symbols_.end(), {own_tags.pos, own_tags.feats});
    const uint32_t number = numbers_.add(
        {reinterpret_cast<const char *>(symbols_.data()), symbols_.size() * sizeof(Id)});
    if (number == strings.size()) {
      strings.emplace_back(symbols_.begin(), symbols_.end() - 2);
      tags.push_back(own_tags);
    }
    return number;
  }

  std::vector<std::vector<Id>> strings;
  std::vector<Tags> tags;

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
        numbers_.emplace_back(sources_.add(records.field(record, 0), tags_of(record, set)),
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
          if (sources_.tags[source].pos != kNoId) examples.tags.push_back(sources_.tags[source]);
        }
        places.set(source, target, static_cast<uint32_t>(examples.pairs.size()));
        examples.pairs.push_back({renumbered[source], 0, targets_.strings[target]});
      }
      ++examples.pairs[places.find(source, target)].weight;
      ++examples.used;
    }
    skips.report(monitor_, examples.used > 0);
    if (!needs_equal_length) doubt_empty_targets();
    examples.skipped = skips.count() + records_.skipped_lines();
    std::ranges::stable_sort(examples.pairs, {}, &Examples::Pair::source);
    return examples;
  }

 private:
  // Deleting a whole string may be meant, but a blank cell of a spreadsheet looks the same.
  void doubt_empty_targets() const {
    size_t count = 0;
    size_t first = 0;
    for (size_t record = 0; record < records_.size(); ++record) {
      if (pair(record).target.empty() && !pair(record).source.empty() && count++ == 0)
        first = record;
    }
    if (count == 0) return;
    monitor_.warn(records_.origin(first) + ": an empty target teaches that its source is deleted" +
                  (count > 1 ? ", and there are " + std::to_string(count) : "") +
                  "; remove such pairs if their targets are only missing");
  }

  Tags tags_of(size_t record, RuleSet &set) const {
    if (!set.edits_each_token || records_.field(record, 2).empty()) return {};
    const auto [pos, feats] = split_tags(records_.field(record, 2));
    return {set.texts.add(pos), set.texts.add(feats)};
  }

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

// Whether a target is its source with affixes, or has more of them than the learned alignment would
// give to one symbol.
bool is_affixed(const align::Pair &pair) {
  constexpr size_t kLongestWord = 200;  // aligning copies takes time in the square of the length
  return pair.target.size() > pair.source.size() && pair.target.size() <= kLongestWord &&
         (pair.target.size() > pair.source.size() + 2 ||
          !std::ranges::search(pair.target, pair.source).empty());
}

// Replaces the length of each symbol's chunk. What lies between two copies goes to the symbols that
// are not copied, or if there are none to the copy before it; a prefix goes to the first symbol.
void cut_at_copies(const align::Pair &pair, align::CopyAligner &aligner,
                   std::span<uint32_t> lengths) {
  // As long symbols, so that the number of a text is not taken for a capital.
  const auto to_word = [](std::span<const uint32_t> texts) {
    text::Word word(texts.begin(), texts.end());
    for (char32_t &symbol : word) symbol += text::kFirstLong;
    return word;
  };
  std::ranges::fill(lengths, 0);
  uint32_t read = 0;
  uint32_t written = 0;
  const auto fill_gap = [&](uint32_t from, uint32_t to) {
    for (; read < from && written < to; ++written) lengths[read++] = 1;
    lengths[std::max(read, 1U) - 1] += to - written;
  };
  for (const auto [from, to] : aligner.align(to_word(pair.source), to_word(pair.target))) {
    fill_gap(from, to);
    ++lengths[from];
    read = from + 1;
    written = to + 1;
  }
  fill_gap(static_cast<uint32_t>(pair.source.size()), static_cast<uint32_t>(pair.target.size()));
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
  std::vector<uint32_t> lengths = align::align_pairs(pairs, threads, monitor);
  auto length = lengths.begin();
  std::vector<std::string_view> symbols;
  align::CopyAligner aligner;
  for (size_t index = 0; index < pairs.size(); ++index) {
    if (examples.copies_most && is_affixed(pairs[index]))
      cut_at_copies(pairs[index], aligner, {length, pairs[index].source.size()});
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

void list_parts_of_speech(const Examples &examples, RuleSet &set) {
  std::map<std::string_view, Id> names;
  for (const Tags &tags : examples.tags) names.emplace(set.texts[tags.pos], tags.pos);
  names.erase(kNoTag);
  for (const auto &[name, text] : names) set.parts_of_speech.push_back(text);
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
  set.conllu_column = corpus.pairs.traits().conllu_column;
  set.edits_each_token = parameters.edits_each_token;
  std::optional<TokenPairs> words;
  if (set.edits_each_token) words.emplace(corpus.pairs, monitor);
  const corpus::Records &pairs = words ? words->records : corpus.pairs;
  if (parameters.settings.text("fold") == "case") {
    set.ignored_case =
        targets_copy_case(pairs, set.conventions) ? IgnoredCase::kBoth : IgnoredCase::kInputs;
  }
  Preparer preparer(pairs, set, monitor);
  const PairShape shape = preparer.shape();
  parameters.choose_defaults(pairs.traits().is_tagged || shape.looks_like_tagging());
  shape.warn_of_slips(parameters, monitor);
  if (set.conventions.unit != text::Unit::kTokens) shape.record_alphabet(set);
  const bool needs_equal_length = parameters.family != Family::kGeneral || parameters.tagging;
  Examples examples =
      std::move(preparer).collect(needs_equal_length, parameters.family == Family::kGeneral);
  examples.copies_most = shape.copies_most();
  if (words) {
    examples.used = words->used;
    examples.skipped += words->skipped + corpus.pairs.skipped_lines();
    list_parts_of_speech(examples, set);
  }
  add_classes(corpus.classes, set);
  if (set.classes.empty() && !needs_equal_length && parameters.settings.is_on("vowels"))
    induce_vowels(examples, set);
  cut_targets(examples, set, parameters.settings.threads(), monitor);
  // Where no length changes, no symbol is added to or deleted.
  parameters.wildcards =
      examples.is_aligned && examples.copies_most && parameters.settings.is_on("wildcards");
  return examples;
}

Examples Examples::subset(const std::vector<bool> &is_kept) const {
  Examples part = {{}, {}, {}, used, skipped, is_aligned, copies_most};
  for (size_t source = 0; source < sources.size(); ++source) {
    if (!is_kept[source]) continue;
    for (const Pair &pair : pairs_of(source))
      part.pairs.push_back({static_cast<uint32_t>(part.sources.size()), pair.weight, pair.target});
    part.sources.push_back(sources[source]);
    if (!tags.empty()) part.tags.push_back(tags[source]);
  }
  return part;
}

}  // namespace strlearn::rules
