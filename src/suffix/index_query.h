// Answers questions about words from a suffix index.
#pragma once

#include <vector>

#include "base/table.h"
#include "suffix/index.h"

namespace strlearn::suffix {

inline constexpr std::array<OptionSpec, 0> kIndexQueryOptions = {};

// Holds scratch memory, so each thread needs its own.
class IndexQuery {
 public:
  IndexQuery(const Index &index, const Options &options);

  // A row a word: occurrences, probability and overlap-aware probability.
  void count(StringsView words, Table &rows);
  // A row for each symbol that follows the word, most frequent first.
  void next(std::string_view word, Table &rows);

 private:
  struct Follower {
    Symbol symbol;
    uint32_t count;
  };

  void encode(std::string_view word);

  const Index &index_;
  text::Splitter splitter_;
  std::vector<Symbol> word_;
  std::vector<size_t> borders_;
  std::vector<Follower> followers_;
};

}  // namespace strlearn::suffix
