// Figure 1 of Girijamma and others (2012): every prefix gets a new value for each observed symbol.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace reference {

using FuzzyString = std::vector<std::vector<std::pair<char32_t, double>>>;

struct Automaton {
  // Of observing the first string for the second, after the prefix that is the third. An empty one
  // of the first two is an extra or a missing symbol.
  std::function<double(const std::u32string &, const std::u32string &, const std::u32string &)>
      edit;
  std::string norm;
  std::string conorm;
  double lambda;
  size_t alternatives;
  double start;  // the factor on errors before the first symbol is read
};

// The final value of each word.
std::map<std::u32string, double> memberships(const Automaton &automaton,
                                             const std::vector<std::u32string> &words,
                                             FuzzyString observed);

// The highest final value among the prefixes of each word.
std::map<std::u32string, double> completions(const Automaton &automaton,
                                             const std::vector<std::u32string> &words,
                                             const FuzzyString &observed);

// Whether the strings become equal when each loses at most so many symbols.
bool meet_by_deleting(const std::u32string &first, const std::u32string &second, size_t most);

}  // namespace reference
