// Writes the parts of a rule set as linguists do: n -> m / _ Labial. See docs/rule-syntax.md.
#pragma once

#include <set>
#include <string>

#include "rules/model/rule_set.h"

namespace strlearn::rules {

// The characters that end a word, and the words that are not symbols, unless they are quoted.
inline constexpr std::string_view kSyntaxMarks = "+|=<>[]";
bool is_reserved_word(std::string_view word);

class Notation {
 public:
  explicit Notation(const RuleSet &set);

  // In quotes if it could be taken for anything else.
  std::string word(std::string_view text) const;
  // "0" if it is empty, else its symbols joined by "+".
  std::string chunk(Id chunk);
  // A list of outputs, as in LexiconEntry::seen, less one of them. Each follows `separator`.
  std::string alternatives(Id seen, std::string_view separator, std::string_view except = {}) const;
  std::string rule(const Rule &rule);
  std::string whole_word(const WholeWord &entry);

 private:
  std::string frame(FrameIds frame, std::string_view hole);
  std::string wildcard_sides(const Rule &rule);
  std::string position(const Rule &rule, int32_t offset);
  std::string test(const Test &test);

  const RuleSet &set_;
  std::set<std::string_view> class_names_;
  text::Splitter splitter_;
};

// Whether a text can stand without quotes, class names aside.
bool is_plain_word(std::string_view text);

}  // namespace strlearn::rules
