// A corpus's words and pairs as letters, and the prefix trees of the words.
#pragma once

#include <vector>

#include "align/aligner.h"
#include "corpus/corpus.h"
#include "fuzzy/model/model.h"

namespace strlearn::fuzzy {

// The warning for pairs most of whose right words are not in the dictionary.
std::string describe_unlisted_targets(const corpus::Records &pairs, uint64_t unlisted);

class Dictionary {
 public:
  // Equal words add their counts. Warns of the words and pairs that cannot be used. Letters are
  // numbered from the commonest down, after any `first_letters`.
  Dictionary(const corpus::Corpus &corpus, text::Unit unit, Monitor &monitor,
             StringsView first_letters = {});

  text::Unit unit() const { return unit_; }
  Array<Node> tree(bool reversed) const;
  // The letters of a field. Its new symbols become letters.
  std::vector<uint32_t> spell(const corpus::Records &records, size_t record, size_t field) {
    return spell(split(records, record, field));
  }

  text::Vocabulary letters;
  size_t common_letters = 0;  // those of the words, which come first
  Strings words;              // in byte order
  Array<uint64_t> counts;
  // Each source is the right word. They point into this dictionary.
  std::vector<align::Pair> pairs;
  std::vector<size_t> pair_records;
  uint64_t skipped = 0;

 private:
  void read_words(const corpus::Records &records, Monitor &monitor);
  void read_pairs(const corpus::Records &records, Monitor &monitor);
  bool has_word(std::string_view word);
  std::span<const std::string_view> split(const corpus::Records &records, size_t record,
                                          size_t field);
  std::vector<uint32_t> spell(std::span<const std::string_view> symbols);

  text::Unit unit_;
  text::Splitter splitter_;
  std::vector<std::vector<uint32_t>> spellings_;  // of the words, then of the pairs' sides
};

}  // namespace strlearn::fuzzy
