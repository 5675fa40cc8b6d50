// An ordered list of rewrite rules and all that it needs: what learners and the parser produce,
// and what queries and exports read.
//
// A string has two layers. The input is read-only. The current layer has a chunk, zero or more
// output symbols, for each input symbol; it starts from the lexicon and is what rules rewrite.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/error.h"
#include "rules/model/frame.h"
#include "store/model_file.h"
#include "store/writer.h"
#include "text/splitter.h"
#include "text/vocabulary.h"

namespace strlearn::rules {

// The number of a text in RuleSet::texts: an input symbol, a chunk, a name or a feature's value.
using Id = uint32_t;
inline constexpr Id kNoId = text::Vocabulary::kAbsent;

// What a test looks at. The values are stored in model files.
enum class Attribute : uint32_t {
  kCurrent,
  kClass,  // of the current chunk; its value is a place in RuleSet::classes
  kInput,
  kInputClass,
  kEdge,  // 0 just outside the string
  kAny,   // 0 inside the string
  // Features of an input token.
  kSeen,  // the outputs that the lexicon lists for it; the empty text if it is unknown
  kShape,
  kSuffix1,
  kSuffix2,
  kSuffix3,
  kSuffix4,
  kPrefix1,
  kPrefix2,
  kPrefix3,
  kPrefix4,
  // The tags that came with the word that is being edited.
  kPos,  // its part of speech; kNoTag if it has none
  kFeats,
};
inline constexpr size_t kAttributes = 18;
inline constexpr std::string_view kNoTag = "_";
inline constexpr size_t kLongestAffix = 4;

constexpr size_t index_of(Attribute attribute) { return static_cast<size_t>(attribute); }
constexpr bool is_class(Attribute attribute) {
  return attribute == Attribute::kClass || attribute == Attribute::kInputClass;
}
constexpr bool is_input(Attribute attribute) {
  return attribute == Attribute::kInput || attribute == Attribute::kInputClass;
}
constexpr bool is_tag(Attribute attribute) { return attribute >= Attribute::kPos; }
constexpr bool is_feature(Attribute attribute) { return attribute >= Attribute::kSeen; }

// The value of each attribute at one position.
using Cell = std::array<Id, kAttributes>;

struct Test {
  int32_t offset;  // from the first symbol that the rule rewrites
  Attribute attribute;
  Id value;

  auto operator<=>(const Test &) const = default;
};

struct Evidence {
  uint64_t positive = 0;
  uint64_t negative = 0;

  int64_t score() const { return static_cast<int64_t>(positive - negative); }
};

// The texts of a Frame.
struct FrameIds {
  Id before = kNoId;
  Id after = kNoId;

  bool exists() const { return before != kNoId; }
  auto operator<=>(const FrameIds &) const = default;
};

struct Rule {
  std::vector<Id> from;
  std::vector<Id> to;  // as many
  // In order. Each context runs outwards without a hole, and only its outermost test is an edge.
  std::vector<Test> tests;
  Evidence evidence;  // none for a rule that a person wrote
  Id note = kNoId;    // an example, or a person's comment
  // A wildcard rule rewrites one position, whose chunk fits `matched`; its `from` is only the empty
  // text. It writes `written` around the hole if that exists, and else `to`.
  FrameIds matched = {};
  FrameIds written = {};
};

// A string that is answered as a whole. A tag that is not kNoId must be the word's.
struct WholeWord {
  Id input;
  Id pos;
  Id feats;
  Id output;
};

struct LexiconEntry {
  Id input;
  Id start;
  Id seen;  // its outputs, in byte order, joined by spaces
};

struct SymbolClass {
  Id name;
  std::vector<Id> members;
};

struct Conventions {
  text::Unit unit = text::Unit::kChars;
  text::Unit target_unit = text::Unit::kChars;
  uint8_t old_conllu_column = 0;  // format 1 has the column's number here
  uint8_t folds_case = 0;         // whether a word not in the lexicon is looked up in lower case
  Id unknown = kNoId;             // where an unknown input starts; kNoId for as itself
};

// Whether the units are those of the inside of a token.
inline bool can_edit_tokens(const Conventions &conventions) {
  return conventions.unit == conventions.target_unit &&
         (conventions.unit == text::Unit::kChars || conventions.unit == text::Unit::kGraphemes);
}

// Which strings are case-folded before anything else.
enum class IgnoredCase : uint8_t { kNone, kInputs, kBoth };

struct RuleSet {
  RuleSet() = default;
  explicit RuleSet(const store::ModelFile &file);

  // A chunk's text is its symbols, with spaces between tokens.
  Id add_chunk(std::span<const std::string_view> symbols);
  // The text of a source's symbols, or of a target's chunks.
  std::string spell(std::span<const Id> symbols, text::Unit unit) const;
  std::string_view joint() const {
    return conventions.target_unit == text::Unit::kTokens ? " " : "";
  }
  text::Fold input_fold() const {
    return ignored_case == IgnoredCase::kNone ? text::Fold::kNone : text::Fold::kCase;
  }
  text::Fold target_fold() const {
    return ignored_case == IgnoredCase::kBoth ? text::Fold::kCase : text::Fold::kNone;
  }
  Frame frame(FrameIds ids) const { return {texts[ids.before], texts[ids.after]}; }
  // For each text, its place in `classes`, else kNoId.
  std::vector<Id> class_of_each() const;

  Conventions conventions;
  IgnoredCase ignored_case = IgnoredCase::kNone;
  bool edits_each_token = false;  // as a string of its own, like the words of a sentence to lemmas
  // Whether a string that is not among `words` is looked up in lower case.
  bool folds_words = false;
  std::vector<Id> parts_of_speech;  // if it lists any, a word with another counts as untagged
  std::string conllu_column;        // empty if it was not learned from CoNLL-U
  // The input symbols of training, where the rules are of little use for others; else empty.
  text::Vocabulary alphabet;
  bool copies_most = true;  // whether most input symbols stay as they are, as unseen ones do
  text::Vocabulary texts;
  std::vector<LexiconEntry> lexicon;
  std::vector<SymbolClass> classes;  // no two share a member
  std::vector<Rule> rules;
  std::vector<WholeWord> words;
};

// Replaces `text` by the symbols, with spaces between tokens.
void join_symbols(std::span<const std::string_view> symbols, text::Unit unit, std::string &text);

// Whether a rule keeps the invariants above.
bool is_well_formed(const Rule &rule);

// The bytes of a model file, which leaves out the texts that nothing refers to.
Array<char> to_model_bytes(const RuleSet &set, const store::Facts &options,
                           store::Writer writer = {});

}  // namespace strlearn::rules
