// Answers questions about words from a suffix index.
#pragma once

#include <vector>

#include "base/answers.h"
#include "suffix/index.h"
#include "text/unseen_symbols.h"

namespace strlearn::suffix {

inline constexpr std::array kIndexQueryOptions = {kThreadsOption};

// Holds scratch memory, so each thread needs its own.
class IndexQuery {
 public:
  IndexQuery(const Index &index, const Options &options);

  // A row a word: occurrences, probability and overlap-aware probability.
  void count(StringsView words, Table &rows);
  // A row for each symbol that follows the word, most frequent first.
  void next(std::string_view text, Table &rows);

 private:
  struct Follower {
    Symbol symbol;
    uint32_t count;
  };

  struct Worker {
    explicit Worker(const Index &index) : splitter(index.alphabet().split_unit()) {}

    text::Splitter splitter;
    std::vector<Symbol> word;
    std::vector<size_t> borders;
  };

  std::span<const Symbol> encode(std::string_view word, Worker &worker) const;

  const Index &index_;
  Answerers<Worker> workers_;
  text::UnseenSymbols unseen_;
  std::vector<Follower> followers_;
};

}  // namespace strlearn::suffix
