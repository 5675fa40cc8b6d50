#include "reference/literal_rules.h"

#include <algorithm>
#include <cstddef>

namespace reference {
namespace {

char class_of(char letter) { return letter <= 'b' ? 'V' : letter <= 'd' ? 'K' : letter; }

bool holds(Condition condition, const Line &line, ptrdiff_t place) {
  if (place < 0 || place >= std::ssize(line.input)) {
    return condition.value == '#' && (place == -1 || place == std::ssize(line.input));
  }
  const char letter = (condition.on_input ? line.input : line.current)[static_cast<size_t>(place)];
  return condition.value == '?' || condition.value == letter || condition.value == class_of(letter);
}

std::string spell(Condition condition) {
  return condition.on_input ? std::string{'<', condition.value, '>'} : std::string{condition.value};
}

// A context, and for each position the kind of test that it was made as: 's'ymbol or 'c'lass, in
// upper case on the input. An edge has no kind.
struct Context {
  std::vector<Condition> conditions;
  std::string kinds;
};

std::vector<Context> contexts_from(const Line &line, ptrdiff_t first, ptrdiff_t step,
                                   const std::string &kinds, const RuleFamily &family) {
  std::vector<Context> all = {{}};
  for (size_t index = 0; index < all.size(); ++index) {
    const Context shorter = all[index];
    const ptrdiff_t place = first + step * std::ssize(shorter.conditions);
    const auto add = [&](Condition condition, const std::string &kind) {
      all.push_back({shorter.conditions, shorter.kinds + kind});
      all.back().conditions.push_back(condition);
    };
    if (shorter.conditions.size() == family.max_context) continue;
    if (family.boundaries && holds({'#'}, line, place)) add({'#'}, "");
    if (!holds({'?'}, line, place)) continue;
    for (const char kind : kinds) {
      const bool on_input = kind < 'a';
      const char letter = (on_input ? line.input : line.current)[static_cast<size_t>(place)];
      add({kind == 'c' || kind == 'C' ? class_of(letter) : letter, on_input}, {kind});
    }
  }
  return all;
}

bool allows(const RuleFamily &family, const Context &left, const Context &right) {
  std::string runs = std::string(left.kinds.rbegin(), left.kinds.rend()) + right.kinds;
  runs.erase(std::unique(runs.begin(), runs.end()), runs.end());
  if (family.name == "general") return std::ssize(runs) <= family.alternations + 1;
  if (family.name != "plain" && (family.name == "left" ? left : right).conditions.empty())
    return false;
  return std::ranges::count(runs, 'c') <= std::max(family.alternations, 1);
}

void add_rules_at(const RuleFamily &family, const Line &line, size_t start, size_t span,
                  std::set<Rewrite> &rules) {
  const auto kinds = [&](const std::string &side) -> std::string {
    if (family.name == "general") return "scSC";
    return family.name != side ? "" : family.alternations > 0 ? "sc" : "c";
  };
  const auto rights =
      contexts_from(line, static_cast<ptrdiff_t>(start + span), 1, kinds("right"), family);
  for (const Context &left :
       contexts_from(line, static_cast<ptrdiff_t>(start) - 1, -1, kinds("left"), family)) {
    for (const Context &right : rights) {
      Rewrite rule = {line.current.substr(start, span), line.target.substr(start, span),
                      left.conditions, right.conditions};
      if (rule.size() > family.max_context + 1 || !allows(family, left, right)) continue;
      rules.insert(rule);
      rule.input = line.input[start];
      if (family.name == "general") rules.insert(rule);
    }
  }
}

}  // namespace

std::string Rewrite::text() const {
  std::string result;
  for (const char letter : from)
    result +=
        std::string{letter} + (result.empty() && input != 0 ? spell({input, true}) : "") + " ";
  result += "->";
  for (const char letter : to) result += {' ', letter};
  if (left.empty() && right.empty()) return result;
  result += " /";
  for (auto condition = left.rbegin(); condition != left.rend(); ++condition)
    result += " " + spell(*condition);
  result += " _";
  for (const Condition condition : right) result += " " + spell(condition);
  return result;
}

bool Rewrite::matches(const Line &line, size_t start) const {
  if (line.current.compare(start, from.size(), from) != 0 ||
      (input != 0 && line.input[start] != input))
    return false;
  auto place = static_cast<ptrdiff_t>(start);
  if (!std::ranges::all_of(left,
                           [&](Condition condition) { return holds(condition, line, --place); }))
    return false;
  place = static_cast<ptrdiff_t>(start + from.size());
  return std::ranges::all_of(right,
                             [&](Condition condition) { return holds(condition, line, place++); });
}

void Rewrite::apply(Line &line) const {
  const Line before = line;
  for (size_t start = 0; start < line.input.size(); ++start) {
    if (!matches(before, start)) continue;
    line.current.replace(start, to.size(), to);
    start += to.size() - 1;
  }
}

Counts evidence(const Rewrite &rule, const std::vector<Line> &lines) {
  Counts counts;
  for (const Line &line : lines) {
    for (size_t start = 0; start < line.input.size(); ++start) {
      if (!rule.matches(line, start)) continue;
      counts.positive += line.target.compare(start, rule.to.size(), rule.to) == 0 ? 1 : 0;
      counts.negative += line.target.compare(start, rule.from.size(), rule.from) == 0 ? 1 : 0;
    }
  }
  return counts;
}

int errors(const std::vector<Line> &lines) {
  int count = 0;
  for (const Line &line : lines) {
    for (size_t place = 0; place < line.input.size(); ++place)
      count += line.current[place] != line.target[place] ? 1 : 0;
  }
  return count;
}

std::set<Rewrite> all_rules(const RuleFamily &family, const std::vector<Line> &lines) {
  std::set<Rewrite> rules;
  for (const Line &line : lines) {
    for (size_t start = 0; start < line.input.size(); ++start) {
      const size_t longest = family.name == "general" ? 1 : line.input.size() - start;
      for (size_t span = 1; span <= longest; ++span) {
        if (line.current.compare(start, span, line.target, start, span) != 0)
          add_rules_at(family, line, start, span, rules);
      }
    }
  }
  return rules;
}

}  // namespace reference
