#include "rules/export/export.h"

#include <utility>

#include "base/json.h"
#include "rules/syntax/notation.h"

namespace strlearn::rules {
namespace {

std::string_view name_of(text::Unit unit) {
  return choice_name(text::kUnitOption, static_cast<size_t>(unit));
}

// The lexicon and the words come last, since they are long and the rules are what people read.
void write_text(const RuleSet &set, Output &output) {
  const Conventions &conventions = set.conventions;
  Notation notation(set);
  output << "unit " << name_of(conventions.unit) << "\n";
  if (conventions.target_unit != conventions.unit)
    output << "target-unit " << name_of(conventions.target_unit) << "\n";
  if (!set.conllu_column.empty()) output << "column " << set.conllu_column << "\n";
  if (set.edits_each_token) output << "each-token\n";
  if (set.folds_words) output << "fold-words\n";
  if (conventions.folds_case != 0) output << "fold-case\n";
  if (set.ignored_case != IgnoredCase::kNone)
    output << (set.ignored_case == IgnoredCase::kBoth ? "ignore-case both\n" : "ignore-case\n");
  for (const SymbolClass &each : set.classes) {
    output << "class " << set.texts[each.name] << " =";
    for (const Id member : each.members) output << " " << notation.chunk(member);
    output << "\n";
  }
  if (!set.parts_of_speech.empty()) {
    output << "parts-of-speech";
    for (const Id name : set.parts_of_speech) output << " " << notation.word(set.texts[name]);
    output << "\n";
  }
  output << "\n";
  for (const Rule &rule : set.rules) {
    output << notation.rule(rule);
    if (rule.evidence.positive > 0 || rule.note != kNoId) output << "  ;";
    if (rule.evidence.positive > 0)
      output << " +" << rule.evidence.positive << " -" << rule.evidence.negative;
    if (rule.note != kNoId) output << " " << set.texts[rule.note];
    output << "\n";
  }
  if (conventions.unknown != kNoId || !set.lexicon.empty()) output << "\n";
  if (conventions.unknown != kNoId)
    output << "start unknown = " << notation.chunk(conventions.unknown) << "\n";
  for (const auto &[input, start, seen] : set.lexicon) {
    output << "start " << notation.word(set.texts[input]) << " = " << notation.chunk(start);
    if (seen != start) output << notation.alternatives(seen, " | ", set.texts[start]);
    output << "\n";
  }
  if (!set.words.empty()) output << "\n";
  for (const WholeWord &word : set.words) output << notation.whole_word(word) << "\n";
}

class JsonWriter {
 public:
  JsonWriter(const RuleSet &set, Output &output) : set_(set), output_(output), notation_(set) {}

  void write() {
    const Conventions &conventions = set_.conventions;
    output_ << R"({"kind":"rules","unit":")" << name_of(conventions.unit) << R"(","target_unit":")"
            << name_of(conventions.target_unit) << R"(","fold_case":)"
            << (conventions.folds_case != 0 ? "true" : "false")
            << ",\"ignore_case\":" << (set_.ignored_case != IgnoredCase::kNone ? "true" : "false")
            << ",\"unknown\":" << string(conventions.unknown) << ",\n\"classes\":";
    list(set_.classes, ",\n", [&](const SymbolClass &each) {
      output_ << "{\"name\":" << string(each.name) << ",\"members\":";
      strings(each.members);
      output_ << "}";
    });
    output_ << ",\n\"rules\":";
    list(set_.rules, ",\n", [&](const Rule &rule) { write_rule(rule); });
    output_ << ",\n\"lexicon\":";
    list(set_.lexicon, ",\n", [&](const LexiconEntry &entry) {
      output_ << "{\"input\":" << string(entry.input) << ",\"start\":" << string(entry.start)
              << ",\"seen\":" << string(entry.seen) << "}";
    });
    output_ << ",\n\"each_token\":" << (set_.edits_each_token ? "true" : "false")
            << ",\"fold_words\":" << (set_.folds_words ? "true" : "false")
            << ",\"parts_of_speech\":";
    strings(set_.parts_of_speech);
    output_ << ",\n\"words\":";
    list(set_.words, ",\n", [&](const WholeWord &word) {
      output_ << "{\"input\":" << string(word.input) << ",\"pos\":" << string(word.pos)
              << ",\"feats\":" << string(word.feats) << ",\"output\":" << string(word.output)
              << "}";
    });
    output_ << "}\n";
  }

 private:
  std::string string(Id text) const {
    return text == kNoId ? "null" : json_string(set_.texts[text]);
  }

  template <typename T, typename Write>
  void list(const std::vector<T> &items, std::string_view separator, const Write &write_item) {
    std::string_view before;
    output_ << "[";
    for (const T &item : items) {
      output_ << std::exchange(before, separator);
      write_item(item);
    }
    output_ << "]";
  }

  void strings(const std::vector<Id> &texts) {
    list(texts, ",", [&](Id text) { output_ << string(text); });
  }

  void write_test(const Test &test) {
    constexpr std::array<std::string_view, 6> kNames = {"current",     "class", "input",
                                                        "input-class", "edge",  "any"};
    const Attribute attribute = test.attribute;
    Id value = is_class(attribute) ? set_.classes[test.value].name : test.value;
    if (attribute == Attribute::kEdge || attribute == Attribute::kAny) value = kNoId;
    output_ << "{\"offset\":" << std::to_string(test.offset) << R"(,"test":")"
            << (is_feature(attribute) ? feature_name(attribute) : kNames.at(index_of(attribute)))
            << R"(","value":)" << string(value) << "}";
  }

  void write_frame(std::string_view name, FrameIds frame) {
    output_ << ",\"" << name << R"(":{"before":)" << string(frame.before)
            << ",\"after\":" << string(frame.after) << "}";
  }

  void write_rule(const Rule &rule) {
    output_ << "{\"rule\":" << json_string(notation_.rule(rule)) << ",\"from\":";
    strings(rule.from);
    output_ << ",\"to\":";
    strings(rule.to);
    output_ << ",\"tests\":";
    list(rule.tests, ",", [&](const Test &test) { write_test(test); });
    output_ << ",\"positive\":" << rule.evidence.positive
            << ",\"negative\":" << rule.evidence.negative << ",\"note\":" << string(rule.note);
    if (rule.matched.exists()) write_frame("matched", rule.matched);
    if (rule.written.exists()) write_frame("written", rule.written);
    output_ << "}";
  }

  const RuleSet &set_;
  Output &output_;
  Notation notation_;
};

}  // namespace

void export_model(const Model &model, const Options &options, Output &output) {
  const Settings settings(options, kExportOptions);
  const std::string_view format = settings.text("to");
  if (model.ranker() != nullptr) {
    Monitor(options.callbacks)
        .warn(
            "the export has the rules and not the ranker, so it gives other answers than the "
            "model");
  }
  if (format == "text") write_text(model.set(), output);
  if (format == "json") JsonWriter(model.set(), output).write();
  if (format == "foma") write_foma(model, output);
  output.flush();
}

}  // namespace strlearn::rules
