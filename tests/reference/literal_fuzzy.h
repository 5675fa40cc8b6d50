// Figure 1 of Girijamma and others (2012): every prefix gets a new value for each observed symbol.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace reference {

using FuzzyString = std::vector<std::vector<std::pair<char32_t, double>>>;

struct Automaton {
  // Of observing the first string for the second. An empty one is an extra or a missing symbol.
  std::function<double(const std::u32string &, const std::u32string &)> edit;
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

}  // namespace reference
