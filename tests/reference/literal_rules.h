// Rewrite rules as Satta and Henderson (1997) define them, with no data structure at all.
//
// Symbols are lower-case letters. 'a' and 'b' are the class V, 'c' and 'd' the class K, and any
// other letter is a class by itself.
#pragma once

#include <compare>
#include <cstddef>
#include <set>
#include <string>
#include <vector>

namespace reference {

struct Line {
  std::string input;
  std::string current;
  std::string target;
};

// A letter, V, K, '#' or '?', tested on one of the layers.
struct Condition {
  char value = 0;
  bool on_input = false;

  auto operator<=>(const Condition &) const = default;
};

struct Rewrite {
  std::string from;
  std::string to;
  std::vector<Condition> left;  // both from the inside out
  std::vector<Condition> right;
  char input = 0;  // that the first symbol must have, if not 0

  auto operator<=>(const Rewrite &) const = default;

  size_t size() const { return from.size() + left.size() + right.size() + (input != 0 ? 1 : 0); }
  std::string text() const;
  bool matches(const Line &line, size_t start) const;
  // Leftmost first, without overlap, on the string as it was.
  void apply(Line &line) const;
};

struct Counts {
  int positive = 0;
  int negative = 0;

  int score() const { return positive - negative; }
};
Counts evidence(const Rewrite &rule, const std::vector<Line> &lines);
int errors(const std::vector<Line> &lines);

struct RuleFamily {
  std::string name;
  bool boundaries;
  int alternations;  // 0 for contexts of classes alone
  size_t max_context;
};

// Every rule of the family that has some positive evidence.
std::set<Rewrite> all_rules(const RuleFamily &family, const std::vector<Line> &lines);

}  // namespace reference
