#include "rules/syntax/terms.h"

#include <algorithm>
#include <set>

#include "base/error.h"
#include "base/utf8.h"
#include "rules/model/features.h"
#include "rules/syntax/notation.h"
#include "text/letter_case.h"

namespace strlearn::rules {

std::string TermReader::normal_text(Lexer &lexer, text::Splitter &splitter, std::string_view what) {
  const Token &token = lexer.peek();
  if (token.kind == Token::Kind::kWord && (is_reserved_word(token.text) || names_class(token))) {
    lexer.fail(token, "expected " + std::string(what) + ", not " +
                          (names_class(token) ? "the class " : "") + quote(token.text) +
                          "; put it in double quotes if it is one");
  }
  if (token.kind != Token::Kind::kWord && token.kind != Token::Kind::kQuoted)
    lexer.fail_expecting(what);
  if (set_.conventions.unit != text::Unit::kBytes &&
      valid_utf8_prefix(token.text) < token.text.size()) {
    lexer.fail(token, "this is not UTF-8, which only the unit bytes allows");
  }
  return std::string(splitter.normalize(lexer.take().text));
}

std::string TermReader::symbol(Lexer &lexer, text::Splitter &splitter, std::string_view advice) {
  const Token &token = lexer.peek();
  const std::string text = normal_text(lexer, splitter, "a symbol");
  const auto symbols = splitter.split(text);
  if (symbols.size() != 1) {
    lexer.fail(token, quote(text) + " is " + std::to_string(symbols.size()) + " symbols, not one" +
                          std::string(advice));
  }
  return std::string(symbols[0]);
}

SymbolClass &TermReader::declare_class(Lexer &lexer) {
  const Token &name = lexer.peek();
  if (name.kind != Token::Kind::kWord || !is_plain_word(name.text))
    lexer.fail_expecting("the name of a class");
  if (!classes_.emplace(name.text, set_.classes.size()).second)
    lexer.fail(name, "there is already a class " + quote(name.text));
  return set_.classes.emplace_back(SymbolClass{set_.texts.add(lexer.take().text), {}});
}

Id TermReader::input(Lexer &lexer) { return set_.texts.add(symbol(lexer, inputs_, "")); }

void TermReader::append_symbol(Lexer &lexer, std::string &chunk) {
  chunk.append(chunk.empty() ? "" : set_.joint());
  chunk += symbol(
      lexer, outputs_,
      ", and no class so far; put spaces between positions, or + between the symbols of one");
}

Id TermReader::chunk(Lexer &lexer) {
  if (lexer.accept("0") || lexer.accept("∅")) return set_.texts.add("");
  std::string text;
  do {
    append_symbol(lexer, text);
  } while (lexer.accept("+"));
  return set_.texts.add(outputs_.normalize(text));
}

TermReader::Side TermReader::side(Lexer &lexer) {
  if (lexer.peek().is("0") || lexer.peek().is("∅")) return {chunk(lexer)};
  Side side = {kNoId};
  std::string text;
  do {
    const Token &token = lexer.peek();
    if (!token.is("?") && !names_class(token)) {
      append_symbol(lexer, text);
      continue;
    }
    if (side.frame.exists()) lexer.fail(token, "a chunk has only one ? or class");
    if (names_class(lexer.take())) side.hole_class = classes_.at(token.text);
    side.frame.before = set_.texts.add(outputs_.normalize(std::exchange(text, {})));
  } while (lexer.accept("+"));
  (side.frame.exists() ? side.frame.after : side.chunk) = set_.texts.add(outputs_.normalize(text));
  if (side.frame.exists()) side.chunk = set_.texts.add("");
  return side;
}

Id TermReader::whole(Lexer &lexer, text::Splitter &splitter, text::Unit unit) {
  const std::string written = normal_text(lexer, splitter, "a word");
  std::string text;
  join_symbols(splitter.split(written), unit, text);
  return set_.texts.add(text);
}

Id TermReader::tag(Lexer &lexer) {
  return set_.texts.add(lexer.accept(kNoTag) ? std::string(kNoTag)
                                             : normal_text(lexer, inputs_, "a tag"));
}

Id TermReader::alternatives(Lexer &lexer, Id first) {
  if (!lexer.peek().is("|")) return first;
  if (set_.joint().empty() || set_.texts[first].empty() ||
      set_.texts[first].find(' ') != std::string_view::npos) {
    lexer.fail(lexer.peek(), "alternatives must each be one token");
  }
  std::set<std::string> outputs = {std::string(set_.texts[first])};
  while (lexer.accept("|")) outputs.insert(symbol(lexer, outputs_, ""));
  return set_.add_chunk(std::vector<std::string_view>(outputs.begin(), outputs.end()));
}

Test TermReader::feature_test(Lexer &lexer, int32_t offset) {
  const Token &name = lexer.peek();
  if (lexer.accept("pos") || lexer.accept("feats")) {
    if (!set_.edits_each_token) lexer.fail(name, "tags need a line that says each-token");
    lexer.expect("=", "'='");
    return {offset, name.is("pos") ? Attribute::kPos : Attribute::kFeats, tag(lexer)};
  }
  if (set_.conventions.unit != text::Unit::kTokens)
    lexer.fail(name, "features need the unit tokens");
  if (lexer.accept("unknown")) return {offset, Attribute::kSeen, set_.texts.add("")};
  auto index = index_of(Attribute::kSeen);
  while (index < kAttributes && !name.is(feature_name(static_cast<Attribute>(index)))) ++index;
  if (index == kAttributes) lexer.fail_expecting("unknown, seen, shape, suffix or prefix");
  lexer.take();
  lexer.expect("=", "'='");
  if (name.is("seen")) {
    return {offset, Attribute::kSeen,
            alternatives(lexer, set_.texts.add(symbol(lexer, outputs_, "")))};
  }
  const Token &token = lexer.peek();
  // Not normalised: a suffix may start with a mark, and lower case need not be in NFC.
  normal_text(lexer, inputs_, "a value");
  std::string value = token.text;
  if (!name.is("shape")) text::to_lower(token.text, value);
  if (index >= index_of(Attribute::kSuffix1)) {
    const auto length = static_cast<size_t>(
        std::ranges::count_if(value, [](char byte) { return !is_continuation(byte); }));
    if (length == 0 || length > kLongestAffix)
      lexer.fail(token, "an affix has one to four characters");
    index += length - 1;
  }
  return {offset, static_cast<Attribute>(index), set_.texts.add(value)};
}

Test TermReader::bracketed_test(Lexer &lexer, int32_t offset) {
  if (lexer.take().is("[")) {
    const Test test = feature_test(lexer, offset);
    lexer.expect("]", "']'");
    return test;
  }
  const Test test = names_class(lexer.peek())
                        ? Test{offset, Attribute::kInputClass, classes_.at(lexer.take().text)}
                        : Test{offset, Attribute::kInput, input(lexer)};
  lexer.expect(">", "'>'");
  return test;
}

void TermReader::attached_tests(Lexer &lexer, int32_t offset, std::vector<Test> &tests) {
  while (lexer.peek().is_attached && (lexer.peek().is("<") || lexer.peek().is("["))) {
    tests.push_back(bracketed_test(lexer, offset));
  }
}

void TermReader::position(Lexer &lexer, int32_t offset, std::vector<Test> &tests) {
  if (lexer.accept("#")) {
    tests.push_back({offset, Attribute::kEdge, 0});
    return;
  }
  if (lexer.accept("?")) {
    tests.push_back({offset, Attribute::kAny, 0});
    return;
  }
  if (names_class(lexer.peek())) {
    tests.push_back({offset, Attribute::kClass, classes_.at(lexer.take().text)});
  } else if (lexer.peek().is("<") || lexer.peek().is("[")) {
    tests.push_back(bracketed_test(lexer, offset));
  } else {
    tests.push_back({offset, Attribute::kCurrent, chunk(lexer)});
  }
  attached_tests(lexer, offset, tests);
}

}  // namespace strlearn::rules
