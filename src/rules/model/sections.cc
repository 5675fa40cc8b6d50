// A rule set in the model file; docs/model-format.md is the specification.

#include <algorithm>

#include "base/utf8.h"
#include "formats/conllu_line.h"
#include "rules/model/rule_set.h"

namespace strlearn::rules {
namespace {

struct StoredMember {
  Id class_name;
  Id symbol;
};

// Its symbols and tests follow those of the rule before it.
struct StoredRule {
  uint32_t span;
  uint32_t tests;
  Evidence evidence;
  Id note;
  uint32_t reserved;
};

struct StoredWildcard {
  uint32_t rule;
  FrameIds matched;
  FrameIds written;
};

static_assert(sizeof(Conventions) == 8 && sizeof(StoredRule) == 32 && sizeof(Test) == 12);

bool has_text_value(Attribute attribute) {
  return !is_class(attribute) && attribute != Attribute::kEdge && attribute != Attribute::kAny;
}

template <typename T>
std::vector<T> take_front(std::span<const T> &values, size_t count) {
  store::require(count <= values.size(), "rules.list");
  const auto front = values.first(count);
  values = values.subspan(count);
  return {front.begin(), front.end()};
}

void read_classes(const store::ModelFile &file, RuleSet &set) {
  std::vector<bool> is_member(set.texts.size());
  for (const auto [name, symbol] : file.array<StoredMember>("rules.classes")) {
    store::require(std::max(name, symbol) < set.texts.size() && !is_member[symbol],
                   "rules.classes");
    is_member[symbol] = true;
    if (set.classes.empty() || set.classes.back().name != name) set.classes.push_back({name, {}});
    set.classes.back().members.push_back(symbol);
  }
}

void read_origin(const store::ModelFile &file, RuleSet &set) {
  const std::span<const char> column = file.array<char>("rules.column");
  set.conllu_column.assign(column.begin(), column.end());
  store::require(column.empty() || formats::is_conllu_column(set.conllu_column), "rules.column");
  const StringsView alphabet = file.strings("rules.alphabet");
  for (size_t index = 0; index < alphabet.size(); ++index) set.alphabet.add(alphabet[index]);
  set.copies_most = file.value<uint8_t>("rules.copies") != 0;
  set.ignored_case = file.value<IgnoredCase>("rules.ignored_case");
  store::require(set.ignored_case <= IgnoredCase::kBoth, "rules.ignored_case");
}

void read_rules(const store::ModelFile &file, RuleSet &set) {
  const size_t texts = set.texts.size();
  auto symbols = file.array<Id>("rules.symbols");
  auto tests = file.array<Test>("rules.tests");
  store::require(std::ranges::all_of(symbols, [&](Id symbol) { return symbol < texts; }),
                 "rules.symbols");
  for (const Test &test : tests) {
    const size_t values = has_text_value(test.attribute) ? texts
                          : is_class(test.attribute)     ? set.classes.size()
                                                         : 1;
    store::require(index_of(test.attribute) < kAttributes && test.value < values, "rules.tests");
  }
  for (const StoredRule &stored : file.array<StoredRule>("rules.list")) {
    set.rules.push_back({take_front(symbols, stored.span), take_front(symbols, stored.span),
                         take_front(tests, stored.tests), stored.evidence, stored.note});
    store::require(stored.note == kNoId || stored.note < texts, "rules.list");
  }
}

void read_wildcards(const store::ModelFile &file, RuleSet &set) {
  const auto is_frame = [&](FrameIds ids) {
    return std::max(ids.before, ids.after) < set.texts.size();
  };
  for (const auto &[rule, matched, written] : file.array<StoredWildcard>("rules.wildcards")) {
    store::require(rule < set.rules.size() && is_frame(matched) &&
                       (is_frame(written) || written == FrameIds()),
                   "rules.wildcards");
    set.rules[rule].matched = matched;
    set.rules[rule].written = written;
  }
}

void read_words(const store::ModelFile &file, RuleSet &set) {
  const auto is_tag_or_none = [&](Id text) { return text == kNoId || text < set.texts.size(); };
  for (const WholeWord &word : file.array<WholeWord>("rules.words")) {
    store::require(std::max(word.input, word.output) < set.texts.size() &&
                       is_tag_or_none(word.pos) && is_tag_or_none(word.feats) &&
                       (word.pos != kNoId || word.feats == kNoId),
                   "rules.words");
    set.words.push_back(word);
  }
}

void read_parts_of_speech(const store::ModelFile &file, RuleSet &set) {
  for (const Id name : file.array<Id>("rules.parts_of_speech")) {
    store::require(name < set.texts.size(), "rules.parts_of_speech");
    set.parts_of_speech.push_back(name);
  }
}

}  // namespace

RuleSet::RuleSet(const store::ModelFile &file)
    : conventions(file.value<Conventions>("rules.conventions")) {
  const bool is_bytes = conventions.unit == text::Unit::kBytes;
  const StringsView stored = file.strings("rules.texts");
  for (size_t index = 0; index < stored.size(); ++index) {
    const std::string_view text = stored[index];
    store::require(texts.add(text) == index && (is_bytes || valid_utf8_prefix(text) == text.size()),
                   "rules.texts");
  }
  const uint8_t column = std::exchange(conventions.old_conllu_column, 0);
  store::require(std::max(conventions.unit, conventions.target_unit) <= text::Unit::kTokens &&
                     is_bytes == (conventions.target_unit == text::Unit::kBytes) &&
                     (column == 0 || (column >= 3 && column <= 10)) &&
                     (conventions.unknown == kNoId || conventions.unknown < texts.size()),
                 "rules.conventions");
  if (column != 0) conllu_column = formats::standard_conllu_column(column);
  if (file.version() > 1) read_origin(file, *this);
  for (const LexiconEntry &entry : file.array<LexiconEntry>("rules.lexicon")) {
    store::require(std::max({entry.input, entry.start, entry.seen}) < texts.size(),
                   "rules.lexicon");
    lexicon.push_back(entry);
  }
  read_classes(file, *this);
  read_rules(file, *this);
  if (file.has("rules.wildcards")) read_wildcards(file, *this);
  store::require(std::ranges::all_of(rules, is_well_formed), "rules.list");
  if (file.has("rules.words")) read_words(file, *this);
  if (file.has("rules.parts_of_speech")) read_parts_of_speech(file, *this);
  edits_each_token = file.has("rules.each_token");
  folds_words = file.has("rules.fold_words");
  store::require(!edits_each_token || can_edit_tokens(conventions), "rules.each_token");
}

Array<char> to_model_bytes(const RuleSet &set, const store::Facts &options, store::Writer writer) {
  text::Vocabulary used;
  const auto keep = [&](Id text) { return text == kNoId ? kNoId : used.add(set.texts[text]); };
  Conventions conventions = set.conventions;
  conventions.unknown = keep(conventions.unknown);
  Array<LexiconEntry> lexicon;
  for (const auto &[input, start, seen] : set.lexicon)
    lexicon.push_back({keep(input), keep(start), keep(seen)});
  Array<StoredMember> members;
  for (const SymbolClass &each : set.classes) {
    for (const Id symbol : each.members) members.push_back({keep(each.name), keep(symbol)});
  }
  Array<StoredRule> list;
  Array<Id> symbols;
  Array<Test> tests;
  Array<StoredWildcard> wildcards;
  for (const Rule &rule : set.rules) {
    if (rule.matched.exists()) {
      wildcards.push_back({static_cast<uint32_t>(list.size()),
                           {keep(rule.matched.before), keep(rule.matched.after)},
                           {keep(rule.written.before), keep(rule.written.after)}});
    }
    list.push_back({static_cast<uint32_t>(rule.from.size()),
                    static_cast<uint32_t>(rule.tests.size()), rule.evidence, keep(rule.note), 0});
    for (const Id symbol : rule.from) symbols.push_back(keep(symbol));
    for (const Id symbol : rule.to) symbols.push_back(keep(symbol));
    for (const auto &[offset, attribute, value] : rule.tests) {
      tests.push_back({offset, attribute, has_text_value(attribute) ? keep(value) : value});
    }
    std::sort(tests.end() - std::ssize(rule.tests), tests.end());
  }
  Array<WholeWord> words;
  words.reserve(set.words.size());
  for (const auto &[input, pos, feats, output] : set.words)
    words.push_back({keep(input), keep(pos), keep(feats), keep(output)});
  Array<Id> parts_of_speech(set.parts_of_speech.size());
  std::ranges::transform(set.parts_of_speech, parts_of_speech.begin(), keep);

  writer.add_facts("options", options);
  writer.add_value("rules.conventions", 0, conventions);
  writer.add_array("rules.column", 0,
                   Array<char>(set.conllu_column.begin(), set.conllu_column.end()));
  writer.add_strings("rules.alphabet", set.alphabet.words());
  writer.add_value("rules.copies", 0, static_cast<uint8_t>(set.copies_most));
  writer.add_value("rules.ignored_case", 0, set.ignored_case);
  writer.add_strings("rules.texts", used.words());
  writer.add_array("rules.lexicon", 0, std::move(lexicon));
  writer.add_array("rules.classes", 0, std::move(members));
  writer.add_array("rules.list", 0, std::move(list));
  writer.add_array("rules.symbols", 0, std::move(symbols));
  writer.add_array("rules.tests", 0, std::move(tests));
  if (!wildcards.empty()) writer.add_array("rules.wildcards", 0, std::move(wildcards));
  if (!words.empty()) writer.add_array("rules.words", 0, std::move(words));
  if (!parts_of_speech.empty())
    writer.add_array("rules.parts_of_speech", 0, std::move(parts_of_speech));
  if (set.folds_words) writer.add_value("rules.fold_words", 0, uint8_t{1});
  if (set.edits_each_token) writer.add_value("rules.each_token", 0, uint8_t{1});
  return std::move(writer).finish(store::Kind::kRules, 1);
}

}  // namespace strlearn::rules
