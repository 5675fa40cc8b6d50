#include "rules/syntax/parser.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <set>

#include "formats/conllu_line.h"
#include "rules/model/word_list.h"
#include "rules/syntax/terms.h"

namespace strlearn::rules {
namespace {

// Takes "+12 -3" off the front of a comment.
Evidence take_evidence(std::string_view &comment) {
  std::string_view rest = comment;
  const auto take = [&](char sign, uint64_t &count) {
    if (!rest.starts_with(sign)) return false;
    const auto [end, problem] = std::from_chars(rest.data() + 1, rest.data() + rest.size(), count);
    rest = trimmed({end, rest.data() + rest.size()});
    return problem == std::errc();
  };
  Evidence evidence;
  if (!take('+', evidence.positive) || !take('-', evidence.negative) || evidence.positive == 0)
    return {};
  comment = rest;
  return evidence;
}

class Parser {
 public:
  explicit Parser(const Settings &settings) : settings_(settings) {
    set_.conventions.unit = settings.choice<text::Unit>("unit");
    if (settings.given("target-unit")) target_unit_ = settings.choice<text::Unit>("target-unit");
  }

  void read_line(Lexer &lexer) {
    if (lexer.at_end()) return;
    if (!read_setting(lexer)) {
      if (!terms_) begin_terms(lexer);
      read_statement(lexer, *terms_);
    }
    if (!lexer.at_end()) lexer.fail_expecting("the end of the line");
  }

  RuleSet finish(Lexer &last) && {
    if (!terms_) begin_terms(last);
    return std::move(set_);
  }

 private:
  text::Unit read_unit(Lexer &lexer, std::string_view option) {
    for (size_t index = 0; index <= static_cast<size_t>(text::Unit::kTokens); ++index) {
      const Token &name = lexer.peek();
      if (!lexer.accept(choice_name(text::kUnitOption, index))) continue;
      if (settings_.given(option) && settings_.text(option) != name.text) {
        lexer.fail(name, "the option " + quote(option) + " says " + quote(settings_.text(option)) +
                             " instead");
      }
      return static_cast<text::Unit>(index);
    }
    lexer.fail_expecting("bytes, chars, graphemes or tokens");
  }

  bool read_setting(Lexer &lexer) {
    Conventions &conventions = set_.conventions;
    const Token &first = lexer.peek();
    if (lexer.accept("unit") || lexer.accept("target-unit")) {
      if (terms_) lexer.fail(first, "units come before classes, starts and rules");
      const text::Unit unit = read_unit(lexer, first.text);
      if (first.is("unit")) conventions.unit = unit;
      if (first.is("target-unit")) target_unit_ = unit;
    } else if (lexer.accept("column")) {
      set_.conllu_column = formats::conllu_column_name(lexer.peek().text);
      if (set_.conllu_column.empty()) lexer.fail_expecting("a CoNLL-U column, such as UPOS");
      lexer.take();
    } else if (lexer.accept("fold-case")) {
      conventions.folds_case = 1;
    } else if (lexer.accept("ignore-case")) {
      set_.ignored_case = lexer.accept("both") ? IgnoredCase::kBoth : IgnoredCase::kInputs;
    } else if (!lexer.has_arrow() && lexer.accept("each-token")) {
      if (terms_) lexer.fail(first, "each-token comes before classes, starts and rules");
      set_.edits_each_token = true;
    } else if (!lexer.has_arrow() && lexer.accept("fold-words")) {
      set_.folds_words = true;
    } else {
      return false;
    }
    return true;
  }

  void begin_terms(const Lexer &lexer) {
    Conventions &conventions = set_.conventions;
    conventions.target_unit = target_unit_.value_or(conventions.unit);
    if ((conventions.unit == text::Unit::kBytes) !=
        (conventions.target_unit == text::Unit::kBytes)) {
      lexer.fail(lexer.peek(), "if one unit is bytes, both must be");
    }
    if (set_.edits_each_token && !can_edit_tokens(conventions))
      lexer.fail(lexer.peek(), "each-token needs the unit chars or graphemes on both sides");
    terms_.emplace(set_);
  }

  void read_statement(Lexer &lexer, TermReader &terms) {
    if (lexer.accept("class")) {
      read_class(lexer, terms);
    } else if (lexer.accept("start")) {
      read_start(lexer, terms);
    } else if (!lexer.has_arrow() && lexer.accept("word")) {
      read_word(lexer, terms);
    } else if (!lexer.has_arrow() && lexer.accept("parts-of-speech")) {
      while (!lexer.at_end()) set_.parts_of_speech.push_back(terms.tag(lexer));
    } else {
      set_.rules.push_back(read_rule(lexer, terms));
    }
  }

  void read_class(Lexer &lexer, TermReader &terms) {
    SymbolClass &added = terms.declare_class(lexer);
    lexer.expect("=", "'='");
    do {
      const Token &token = lexer.peek();
      added.members.push_back(terms.chunk(lexer));
      if (!members_.insert(added.members.back()).second)
        lexer.fail(token, quote(token.text) + " is already in a class");
    } while (!lexer.at_end());
  }

  void read_start(Lexer &lexer, TermReader &terms) {
    const Token &token = lexer.peek();
    const Id input = lexer.accept("unknown") ? kNoId : terms.input(lexer);
    if (!started_.insert(input).second)
      lexer.fail(token, quote(token.text) + " already has a start");
    lexer.expect("=", "'='");
    const Id start = terms.chunk(lexer);
    if (input == kNoId) {
      set_.conventions.unknown = start;
    } else {
      set_.lexicon.push_back({input, start, terms.alternatives(lexer, start)});
    }
  }

  void read_word(Lexer &lexer, TermReader &terms) {
    const Token &token = lexer.peek();
    WholeWord word = {terms.whole_input(lexer), kNoId, kNoId, kNoId};
    std::vector<Test> tests;
    terms.attached_tests(lexer, 0, tests);
    for (const Test &test : tests) {
      const bool is_next =
          test.attribute == (word.pos == kNoId ? Attribute::kPos : Attribute::kFeats);
      if (!is_next || word.feats != kNoId)
        lexer.fail(token, "a word can test only [pos=...], and after it [feats=...]");
      (word.pos == kNoId ? word.pos : word.feats) = test.value;
    }
    lexer.expect("=", "'='");
    word.output = terms.whole_output(lexer);
    if (!words_.add(word, static_cast<uint32_t>(set_.words.size())))
      lexer.fail(token, quote(token.text) + " is already a word");
    set_.words.push_back(word);
  }

  static void read_left_side(Lexer &lexer, TermReader &terms, Rule &rule) {
    do {
      if (lexer.at_end() || lexer.peek().is("/")) lexer.fail_expecting("'->'");
      const Token &token = lexer.peek();
      const auto [chunk, frame, hole_class] = terms.side(lexer);
      if (!rule.from.empty() && (frame.exists() || rule.matched.exists()))
        lexer.fail(token,
                   "a rule for ? or a class rewrites one position; put the others in its context");
      if (hole_class != kNoId && (frame.before != chunk || frame.after != chunk))
        lexer.fail(token, "a class stands alone on the left; to test the input, write ?+s<Vowel>");
      if (hole_class != kNoId) rule.tests.push_back({0, Attribute::kClass, hole_class});
      rule.matched = frame;
      rule.from.push_back(chunk);
      terms.attached_tests(lexer, static_cast<int32_t>(rule.from.size() - 1), rule.tests);
    } while (!lexer.accept("->") && !lexer.accept("→"));
  }

  // The class of the left side may stand for "?".
  static void read_right_side(Lexer &lexer, TermReader &terms, Rule &rule) {
    do {
      const Token &token = lexer.peek();
      const auto [chunk, frame, hole_class] = terms.side(lexer);
      const bool is_of_left =
          std::ranges::count(rule.tests, Test{0, Attribute::kClass, hole_class}) > 0;
      if (frame.exists() && (!rule.matched.exists() || (hole_class != kNoId && !is_of_left)))
        lexer.fail(token,
                   "? or a class on the right stands for the same on the left, which has none");
      rule.written = frame;
      rule.to.push_back(chunk);
    } while (!lexer.at_end() && !lexer.peek().is("/"));
  }

  Rule read_rule(Lexer &lexer, TermReader &terms) {
    Rule rule;
    read_left_side(lexer, terms, rule);
    const Token &first = lexer.peek();
    read_right_side(lexer, terms, rule);
    if (rule.to.size() != rule.from.size()) {
      lexer.fail(first, "the sides have " + std::to_string(rule.from.size()) + " and " +
                            std::to_string(rule.to.size()) +
                            " positions; make them equal with 0 for nothing, or + to join symbols");
    }
    if (lexer.accept("/")) read_context(lexer, terms, rule);
    std::ranges::sort(rule.tests);
    rule.tests.erase(std::ranges::unique(rule.tests).begin(), rule.tests.end());

    std::string_view comment = trimmed(lexer.comment());
    rule.evidence = take_evidence(comment);
    if (!comment.empty()) rule.note = set_.texts.add(comment);
    return rule;
  }

  static void read_context(Lexer &lexer, TermReader &terms, Rule &rule) {
    std::vector<Test> left;
    int32_t length = 0;
    for (; !lexer.accept("_"); ++length) {
      if (lexer.at_end()) lexer.fail_expecting("'_' for the place of the change");
      if (length > 0 && lexer.peek().is("#"))
        lexer.fail(lexer.peek(), "nothing comes before the start of a string");
      terms.position(lexer, length, left);
    }
    for (const auto &[offset, attribute, value] : left)
      rule.tests.push_back({offset - length, attribute, value});
    for (auto offset = static_cast<int32_t>(rule.from.size()); !lexer.at_end(); ++offset) {
      terms.position(lexer, offset, rule.tests);
      if (rule.tests.back().attribute == Attribute::kEdge && !lexer.at_end()) {
        lexer.fail(lexer.peek(), "nothing comes after the end of a string");
      }
    }
  }

  const Settings &settings_;
  RuleSet set_;
  std::optional<text::Unit> target_unit_;
  std::optional<TermReader> terms_;  // once the units are settled
  std::set<Id> members_;
  std::set<Id> started_;
  WordList words_;
};

// The textbook way to insert, 0 -> e, does something else here.
void warn_of_insertions(const RuleSet &set, const Monitor &monitor) {
  const Id empty = set.texts.find("");
  if (set.conventions.unknown == empty ||
      std::ranges::find(set.lexicon, empty, &LexiconEntry::start) != set.lexicon.end())
    return;
  for (size_t index = 0; index < set.rules.size(); ++index) {
    const Rule &rule = set.rules[index];
    if (!rule.matched.exists() && std::ranges::find(rule.from, empty) != rule.from.end()) {
      monitor.warn("rule " + std::to_string(index + 1) +
                   " never applies: 0 matches only a deleted symbol. To insert, join to a "
                   "neighbour, as in s -> e+s / # _");
    } else if (!rule.written.exists() && std::ranges::find(rule.to, empty) != rule.to.end()) {
      return;
    }
  }
}

}  // namespace

RuleSet parse_rules(std::string_view text, const Options &options) {
  if (text.size() > INT32_MAX) throw Error(Status::kLimit, "a rule file holds at most 2 GiB");
  const Settings settings(options, kCompileOptions);
  Parser parser(settings);
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  uint64_t number = 1;
  bool is_empty = true;
  for (; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    Lexer lexer(line, number);
    is_empty = is_empty && lexer.at_end();
    parser.read_line(lexer);
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<size_t>(text.size(), 1));
  }
  if (is_empty) throw Error(Status::kData, "there are no rules, nor anything else, to compile");
  Lexer last({}, number);
  RuleSet set = std::move(parser).finish(last);
  warn_of_insertions(set, Monitor(options.callbacks));
  return set;
}

}  // namespace strlearn::rules
