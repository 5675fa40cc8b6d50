// A foma script: Start .o. Rule1 .o. Rule2 ... .o. Finish.
//
// Between Start and Finish a position is one symbol, its chunk. If any rule tests the input, it is
// two: a mark that names the input symbol, then the chunk. A chunk that is not exactly one output
// symbol gets a name of its own, which Finish spells out.
//
// Wildcard rules make chunks that cannot all be named in advance. So if there are any, a position
// is an opening bracket, the mark, each symbol of the chunk, and a closing bracket.

#include "text/foma.h"

#include <map>
#include <set>

#include "base/utf8.h"
#include "rules/export/export.h"
#include "rules/syntax/notation.h"
#include "text/letter_case.h"

namespace strlearn::rules {
namespace {

using text::foma_symbol;

std::string union_of(const std::vector<std::string> &terms) {
  std::string result = "[";
  for (const std::string &term : terms) result.append(result.size() > 1 ? " | " : "").append(term);
  return result + "]";
}

std::string spelled(std::string_view text, text::Unit unit, std::string_view joint = " ") {
  std::string result;
  text::Splitter splitter(unit);
  for (const std::string_view symbol : splitter.split(text))
    result.append(result.empty() ? "" : joint).append(foma_symbol(symbol));
  return "[" + (result.empty() ? "0" : result) + "]";
}

// Defines Words, which answers for the whole words alone.
std::string define_words(const RuleSet &set) {
  const auto whole = [&](Id text, text::Unit unit) {
    return spelled(set.texts[text], unit, unit == text::Unit::kTokens ? R"( " " )" : " ");
  };
  std::vector<std::string> entries;
  std::set<int32_t> letters;
  for (const WholeWord &word : set.words) {
    entries.push_back(whole(word.input, set.conventions.unit) + ":" +
                      whole(word.output, set.conventions.target_unit) + "\n");
    for (std::string_view rest = set.texts[word.input]; !rest.empty();
         rest.remove_prefix(decode_utf8(rest).length))
      letters.insert(decode_utf8(rest).code_point);
  }
  std::string script = "define Words " + union_of(entries) + ";\n";
  if (!set.folds_words) return script;
  std::vector<std::string> lowerings;
  for (const int32_t letter : letters) {
    if (text::lower_of(letter) != letter) continue;
    for (const int32_t written : std::set{letter, text::upper_of(letter)}) {
      std::array<std::string, 2> sides;
      text::append_utf8(written, sides[0]);
      text::append_utf8(letter, sides[1]);
      if (text::lower_of(written) == letter)
        lowerings.push_back(foma_symbol(sides[0]) + ":" + foma_symbol(sides[1]));
    }
  }
  return lowerings.empty()
             ? script
             : script + "define Words Words .P. [" + union_of(lowerings) + "* .o. Words];\n";
}

class FomaWriter {
 public:
  explicit FomaWriter(const Model &model)
      : model_(model),
        set_(model.set()),
        is_bracketed_(!model.index().wildcard_roots().empty()),
        has_marks_(is_bracketed_ || model.index().uses(Attribute::kInput) ||
                   model.index().uses(Attribute::kInputClass)),
        outputs_(set_.conventions.target_unit) {
    // The names made here must differ from every symbol.
    for (Id text = 0; text < set_.texts.size(); ++text) {
      while (set_.texts[text].size() > 1 &&
             set_.texts[text].find(prefix_) != std::string_view::npos)
        prefix_ += '~';
    }
  }

  // Builds the whole script first, so that a refusal leaves no half of one.
  std::string script() {
    refuse_features();
    std::string rules;
    std::string cascade;
    for (size_t index = 0; index < set_.rules.size(); ++index) {
      const std::string name = "Rule" + std::to_string(index + 1);
      rules += "define " + name + " " + rewrite(set_.rules[index]) + ";\n";
      cascade += (index % 8 == 7 ? "\n  .o. " : " .o. ") + name;
    }
    std::string first = start();
    for (const auto &[name, definition] : classes_)
      first += "define " + name + " " + definition + "\n";
    cascade = "Start" + cascade + " .o. Finish";
    return "# Load with: foma -l FILE, then: down WORD\n" + first + rules + finish() +
           (set_.words.empty() ? "regex " + cascade
                               : define_words(set_) + "regex Words .P. [" + cascade + "]") +
           ";\n";
  }

 private:
  void refuse_features() const {
    if (set_.conventions.unit == text::Unit::kBytes)
      throw Error(Status::kKind, "foma reads UTF-8, so it cannot rewrite bytes");
    std::string named;
    size_t count = 0;
    for (size_t index = 0; index < set_.rules.size(); ++index) {
      const Rule &rule = set_.rules[index];
      if (std::ranges::none_of(rule.tests, is_feature, &Test::attribute) || ++count > 5) continue;
      named += "; rule " + std::to_string(index + 1) + ": " + Notation(set_).rule(rule);
    }
    if (count > 0) {
      throw Error(Status::kKind, "foma cannot test the features of a token, as " +
                                     std::to_string(count) + " of the rules do" + named);
    }
    if (std::ranges::any_of(set_.words, [](const WholeWord &word) { return word.pos != kNoId; }))
      throw Error(Status::kKind, "foma cannot test the tags of a word, as some of the words do");
    if (set_.ignored_case != IgnoredCase::kNone)
      throw Error(Status::kKind,
                  "foma cannot fold case, as ignore-case does; train with fold none");
    if (set_.conventions.folds_case != 0) {
      throw Error(
          Status::kKind,
          "foma cannot look a word up in lower case, as fold-case does; train with tagging off");
    }
  }

  // A symbol made here, which Finish deletes.
  std::string helper(const std::string &name) {
    return spellings_.try_emplace(foma_symbol(prefix_ + name), "0").first->first;
  }

  std::string bracketed(const std::string &inside) {
    return is_bracketed_ ? helper("(") + " " + inside + " " + helper(")") : inside;
  }

  // The symbols of a wildcard's hole, and with "*" of any chunk.
  std::string any_symbols(std::string_view repeat) {
    return "[\\" + helper(")") + "]" + std::string(repeat);
  }

  std::string chunk(Id text) {
    if (is_bracketed_) return spelled(set_.texts[text], set_.conventions.target_unit);
    const auto symbols = outputs_.split(set_.texts[text]);
    if (symbols.size() == 1) return foma_symbol(symbols[0]);
    std::string name = prefix_;
    std::string spelling;
    for (const std::string_view symbol : symbols) {
      name.append(spelling.empty() ? "" : "+").append(symbol);
      spelling.append(spelling.empty() ? "" : " ").append(foma_symbol(symbol));
    }
    if (symbols.empty()) name += "0";
    return spellings_
        .try_emplace(foma_symbol(name + prefix_ + std::to_string(text)),
                     symbols.empty() ? "0" : spelling)
        .first->first;
  }

  std::string mark(Id input) {
    if (input != kNoId) marked_.insert(input);
    return helper("<" + std::string(input == kNoId ? "" : set_.texts[input]) + ">");
  }

  // Defines a class when it is first used, and gives its name.
  std::string members(const Test &test) {
    const bool of_input = test.attribute == Attribute::kInputClass;
    std::string name = (of_input ? "Inputs" : "Class") + std::to_string(test.value + 1);
    if (!classes_.contains(name)) {
      std::vector<std::string> terms;
      for (const Id member : set_.classes[test.value].members)
        terms.push_back(of_input ? mark(member) : chunk(member));
      classes_[name] =
          union_of(terms) + ";  # " + std::string(set_.texts[set_.classes[test.value].name]);
    }
    return name;
  }

  // The symbols of one position.
  std::string position(std::span<const Test> tests, std::string current) {
    std::string input = "?";
    const auto narrow = [](std::string &set, const std::string &other) {
      set = set == "?" ? other : "[" + set + " & " + other + "]";
    };
    for (const Test &test : tests) {
      if (test.attribute == Attribute::kEdge) return ".#.";
      if (test.attribute == Attribute::kInput) narrow(input, mark(test.value));
      if (test.attribute == Attribute::kCurrent) narrow(current, chunk(test.value));
      if (test.attribute == Attribute::kClass) narrow(current, members(test));
      if (test.attribute == Attribute::kInputClass) narrow(input, members(test));
    }
    if (is_bracketed_ && current == "?") current = any_symbols("*");
    return bracketed(has_marks_ ? input + " " + current : current);
  }

  // What a rule matches in one position's chunk, and how it changes that.
  std::pair<std::string, std::string> sides(const Rule &rule, size_t index) {
    if (!rule.matched.exists())
      return {chunk(rule.from[index]), chunk(rule.from[index]) + ":" + chunk(rule.to[index])};
    const auto [before, after] = rule.matched;
    const std::string matched =
        "[" + chunk(before) + " " + any_symbols("+") + " " + chunk(after) + "]";
    if (!rule.written.exists()) return {matched, matched + ":" + chunk(rule.to[0])};
    return {matched, chunk(before) + ":" + chunk(rule.written.before) + " " + any_symbols("+") +
                         " " + chunk(after) + ":" + chunk(rule.written.after)};
  }

  std::string rewrite(const Rule &rule) {
    const auto span = static_cast<int32_t>(rule.from.size());
    const auto at = [&](int32_t offset) -> std::span<const Test> {
      return std::ranges::equal_range(rule.tests, offset, {}, &Test::offset);
    };
    std::string left;
    std::string right;
    for (int32_t offset = -1; !at(offset).empty(); --offset)
      left.insert(0, position(at(offset), "?") + " ");
    for (int32_t offset = span; !at(offset).empty(); ++offset)
      right += " " + position(at(offset), "?");
    if (span == 1 && !is_bracketed_) {
      if (has_marks_) left += position(at(0), "");
      return chunk(rule.from[0]) + " -> " + chunk(rule.to[0]) +
             (left.empty() && right.empty() ? "" : " || " + left + "_" + right);
    }
    // Brackets the leftmost matches, then rewrites inside the brackets, which keeps the marks.
    const std::string bracket = foma_symbol(prefix_ + "match");
    std::string from;
    std::string change;
    for (int32_t offset = 0; offset < span; ++offset) {
      const auto [matched, changed] = sides(rule, static_cast<size_t>(offset));
      from += position(at(offset), matched) + " ";
      change += " " + bracketed((has_marks_ ? "? " : "") + changed);
    }
    return "[[" + from + "] @-> " + bracket + " ..." +
           (left.empty() && right.empty() ? "" : " || " + left + "_" + right) + "] .o. [\\" +
           bracket + " | " + bracket + ":0" + change + "]*";
  }

  std::string start() {
    std::set<Id> inputs = marked_;
    for (const LexiconEntry &entry : set_.lexicon) inputs.insert(entry.input);
    const bool drops_spaces = set_.conventions.unit == text::Unit::kTokens;
    std::vector<std::string> known;
    std::vector<std::string> terms;
    if (drops_spaces || (!set_.joint().empty() && !inputs.contains(set_.texts.find(" ")))) {
      known.emplace_back("\" \"");
      terms.emplace_back(drops_spaces ? "\" \":0"
                         : has_marks_ ? "\" \":[" + bracketed(mark(kNoId) + " " + space()) + "]"
                                      : "\" \":" + space());
    }
    Spelling scratch;
    Cell cell{};
    for (const Id input : inputs) {
      model_.start(set_.texts[input], scratch, cell);
      const std::string name =
          has_marks_ ? mark(marked_.contains(input) ? input : kNoId) + " " : "";
      known.push_back(foma_symbol(set_.texts[input]));
      terms.push_back(known.back() + ":[" +
                      bracketed(name + chunk(cell[index_of(Attribute::kCurrent)])) + "]");
    }
    const std::string other = known.empty() ? "?" : "\\" + union_of(known);
    const Id unknown = set_.conventions.unknown;
    const std::string term = (has_marks_ ? "0:" + mark(kNoId) + " " : "") +
                             (unknown == kNoId ? other : "[" + other + "]:" + chunk(unknown));
    terms.push_back(is_bracketed_ ? "0:" + helper("(") + " " + term + " 0:" + helper(")") : term);
    return "define Start " + union_of(terms) + "*;\n";
  }

  // A space in the input is a position, but no output token.
  std::string space() { return helper("space"); }

  std::string finish() const {
    std::vector<std::string> names;
    std::vector<std::string> terms;
    for (const auto &[name, spelling] : spellings_) {
      names.push_back(name);
      terms.push_back(name + ":[" + spelling + "]");
    }
    terms.push_back(names.empty() ? "?" : "\\" + union_of(names));
    return "define Finish " + union_of(terms) +
           (set_.joint().empty() ? "*;\n" : "* .o. (? [0:\" \" ?]*);\n");
  }

  const Model &model_;
  const RuleSet &set_;
  bool is_bracketed_;
  bool has_marks_;
  text::Splitter outputs_;
  std::string prefix_ = "~";
  std::set<Id> marked_;
  std::map<std::string, std::string> classes_;
  std::map<std::string, std::string> spellings_;  // of each name made here
};

}  // namespace

void write_foma(const Model &model, Output &output) { output << FomaWriter(model).script(); }

}  // namespace strlearn::rules
