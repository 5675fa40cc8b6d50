// The training pairs as numbered symbols, each distinct pair once, with a target for each position.
#pragma once

#include <algorithm>
#include <vector>

#include "corpus/corpus.h"
#include "rules/learn/parameters.h"
#include "rules/model/word_list.h"

namespace strlearn::rules {

struct Examples {
  struct Pair {
    uint32_t source = 0;
    int32_t weight = 0;      // how often it occurs
    std::vector<Id> target;  // a chunk for each symbol of the source
  };

  // In order of first occurrence. Only in the general family, whose evidence is one symbol at a
  // time, do pairs share a source.
  std::vector<std::vector<Id>> sources;
  // For each source, if the words came with tags. Each word is then also a source without them, so
  // that the model can answer for untagged text.
  std::vector<Tags> tags;
  std::vector<Pair> pairs;  // in order of source
  uint64_t used = 0;
  uint64_t skipped = 0;
  bool is_aligned = false;  // by learning, as some pairs have unequal lengths
  bool copies_most = false;

  std::span<const Pair> pairs_of(size_t source) const {
    return std::ranges::equal_range(pairs, source, {}, &Pair::source);
  }
  // Those of the sources that are marked.
  Examples subset(const std::vector<bool> &is_kept) const;
};

// Completes the parameters, and gives `set` its conventions, its classes and the texts of the
// pairs. Warns of the pairs that cannot be used.
Examples prepare_examples(const corpus::Corpus &corpus, Parameters &parameters, RuleSet &set,
                          Monitor &monitor);

}  // namespace strlearn::rules
