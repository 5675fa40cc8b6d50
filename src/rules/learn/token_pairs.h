// Takes pairs of sentences apart into pairs of words, for a model that edits each token.
#pragma once

#include "base/monitor.h"
#include "corpus/records.h"

namespace strlearn::rules {

struct TokenPairs {
  // Skips the words whose lemma is "_". Warns if they are many, and throws kData if they are all.
  TokenPairs(const corpus::Records &sentences, const Monitor &monitor);

  // If any word has tags, each is here with its own, and again with "_". Otherwise none has any.
  corpus::Records records{3, "word"};
  uint64_t used = 0;
  uint64_t skipped = 0;
};

}  // namespace strlearn::rules
