// Answers questions about words from a suffix index.
#pragma once

#include <optional>
#include <vector>

#include "base/answers.h"
#include "suffix/repeats.h"
#include "text/unseen_symbols.h"

namespace strlearn::suffix {

inline constexpr std::array kIndexQueryOptions = {
    OptionSpec{.name = "min-count",
               .type = OptionType::kInteger,
               .fallback = "2",
               .help = "For repeats: the fewest occurrences. With 1, every suffix is listed",
               .minimum = 1,
               .maximum = UINT32_MAX},
    OptionSpec{.name = "min-length",
               .type = OptionType::kInteger,
               .fallback = "1",
               .help = "For repeats: the fewest symbols",
               .minimum = 1,
               .maximum = UINT32_MAX},
    OptionSpec{.name = "max-length",
               .type = OptionType::kInteger,
               .fallback = "0",
               .help = "For repeats: the most symbols; 0 is unbounded",
               .maximum = UINT32_MAX},
    kThreadsOption};

// Holds scratch memory, so each thread needs its own.
class IndexQuery {
 public:
  IndexQuery(const Index &index, const Options &options);

  // A row a word: occurrences, probability and overlap-aware probability.
  void count(StringsView words, Table &rows);
  // A row for each symbol that follows the word, most frequent first.
  void next(std::string_view text, Table &rows);
  // A row for each of `count` repeats from number `first` on: the word, and then as count().
  void repeats(uint64_t first, size_t count, Table &rows);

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
  RepeatBounds bounds_;
  std::optional<Array<Repeat>> repeats_;  // listed when first asked for
  std::string spelled_;
};

}  // namespace strlearn::suffix
