// Reads the terms that lines of a rule file are made of: symbols, chunks and tests.
#pragma once

#include <map>

#include "rules/model/rule_set.h"
#include "rules/syntax/lexer.h"

namespace strlearn::rules {

// Adds the texts that it reads to the set, whose units must not change meanwhile.
class TermReader {
 public:
  explicit TermReader(RuleSet &set)
      : set_(set), inputs_(set.conventions.unit), outputs_(set.conventions.target_unit) {}

  // Starts a class with the name that comes next.
  SymbolClass &declare_class(Lexer &lexer);
  Id input(Lexer &lexer);
  Id chunk(Lexer &lexer);
  // A chunk in which one symbol may be the hole of a wildcard rule: "?", or a class.
  struct Side {
    Id chunk;  // the empty text if it has a hole
    FrameIds frame = {};
    Id hole_class = kNoId;
  };
  Side side(Lexer &lexer);
  // A whole input, output or tag.
  Id whole_input(Lexer &lexer) {
    text::Splitter folding(set_.conventions.unit, set_.input_fold());
    return whole(lexer, folding, set_.conventions.unit);
  }
  Id whole_output(Lexer &lexer) { return whole(lexer, outputs_, set_.conventions.target_unit); }
  Id tag(Lexer &lexer);
  // The outputs after each "|", and `first`, as LexiconEntry::seen lists them.
  Id alternatives(Lexer &lexer, Id first);

  // One position of a context.
  void position(Lexer &lexer, int32_t offset, std::vector<Test> &tests);
  // The tests of input and features that are attached to what was just read.
  void attached_tests(Lexer &lexer, int32_t offset, std::vector<Test> &tests);

 private:
  std::string symbol(Lexer &lexer, text::Splitter &splitter, std::string_view advice);
  std::string normal_text(Lexer &lexer, text::Splitter &splitter, std::string_view what);
  Id whole(Lexer &lexer, text::Splitter &splitter, text::Unit unit);
  void append_symbol(Lexer &lexer, std::string &chunk);
  Test bracketed_test(Lexer &lexer, int32_t offset);
  Test feature_test(Lexer &lexer, int32_t offset);
  bool names_class(const Token &token) const {
    return token.kind == Token::Kind::kWord && classes_.contains(token.text);
  }

  RuleSet &set_;
  text::Splitter inputs_;
  text::Splitter outputs_;
  std::map<std::string, Id> classes_;
};

}  // namespace strlearn::rules
