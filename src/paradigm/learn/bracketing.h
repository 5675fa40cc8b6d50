// Cuts a table's longest common subsequence into variables (Hulden 2014, sections 4.3 and 4.4):
// the fewest variables, then the fewest infix symbols.
//
//   ring rang rung  ->  [r]i[ng]  [r]a[ng]  [r]u[ng]
//
// Cuts are tried by increasing number. Once they are fixed, each form is bracketed by itself.
#pragma once

#include "paradigm/model/pattern.h"

namespace strlearn::paradigm {

struct Bracketings {
  // Each way to cut that is best, as the variables' values. The first is the leftmost.
  std::vector<std::vector<Word>> values;
  size_t infixes = 0;
  bool is_exact = true;
};

// `forms` are those of the cells, in the order in which ties are decided.
Bracketings find_bracketings(std::span<const WordView> forms, uint64_t budget);

// The form's pattern with the fewest infix symbols, leftmost of those. The values must fit.
Word pattern_of(WordView form, std::span<const Word> values);

}  // namespace strlearn::paradigm
