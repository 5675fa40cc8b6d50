// A cell's pattern, such as ge+x1+t: fixed symbols, and variables that stand for non-empty strings.
//
// Variables always come in order, so one marker serves for all of them.
#pragma once

#include <span>
#include <vector>

#include "text/coder.h"

namespace strlearn::paradigm {

using text::Word;
using text::WordView;

inline constexpr char32_t kVariable = 0x7FFFFFFF;
// Longer forms are neither learned from nor answered.
inline constexpr size_t kLongestForm = 1000;

// The generating function. Appends to `form`.
template <typename Values>
void generate(WordView pattern, const Values &values, Word &form) {
  size_t next = 0;
  for (const char32_t symbol : pattern) {
    if (symbol == kVariable) {
      form += values[next++];
    } else {
      form += symbol;
    }
  }
}

// The fixed strings: one before each variable, and one after the last.
void split_pattern(WordView pattern, std::vector<WordView> &fixed);

// The inverse function: every way in which a form fits a pattern, shortest first variable first.
// Holds scratch memory, so each thread needs its own.
class Matcher {
 public:
  // Both must outlive the calls of next(). Returns whether there is a first way.
  bool start(WordView pattern, WordView form);
  // Returns whether there is another.
  bool next();
  std::span<const WordView> values() const { return values_; }

 private:
  void place_from(size_t part);

  WordView form_;
  std::vector<WordView> fixed_;
  std::vector<size_t> latest_;  // where each fixed string may start so that the rest still fits
  std::vector<size_t> starts_;
  std::vector<WordView> values_;
};

inline size_t common_prefix(WordView first, WordView second) {
  size_t length = 0;
  while (length < first.size() && length < second.size() && first[length] == second[length])
    ++length;
  return length;
}

inline size_t common_suffix(WordView first, WordView second) {
  size_t length = 0;
  while (length < first.size() && length < second.size() &&
         first[first.size() - 1 - length] == second[second.size() - 1 - length])
    ++length;
  return length;
}

}  // namespace strlearn::paradigm
