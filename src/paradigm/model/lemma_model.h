// How much a string looks like the known lemmas: a Witten-Bell model of their symbols, read from
// the end, where inflection classes show.
#pragma once

#include "base/pair_map.h"
#include "paradigm/model/pattern.h"

namespace strlearn::paradigm {

class LemmaModel {
 public:
  void add(WordView lemma);
  double log_probability(WordView lemma) const;

 private:
  // A string of up to six symbols.
  struct Gram {
    uint32_t count = 0;
    // As a context: the symbols that followed it, and how many different ones.
    uint32_t total = 0;
    uint32_t followers = 0;
  };

  // The grams form a trie, so a gram is also the context that is one symbol longer. Gram 0 is
  // empty.
  PairMap children_;
  std::vector<Gram> grams_{2};
};

}  // namespace strlearn::paradigm
