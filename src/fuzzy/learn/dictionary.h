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
  // Equal words add their counts. Warns of the words and pairs that cannot be used.
  Dictionary(const corpus::Corpus &corpus, text::Unit unit, Monitor &monitor);

  Array<Node> tree(bool reversed) const;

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
