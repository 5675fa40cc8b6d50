// Where each input symbol starts: at its most frequent output.
//
// A tagger will meet words that it does not know, or knows only in part. To learn rules for those,
// each tenth of the training text sees a rare word only as the other tenths show it.
#pragma once

#include "base/pair_map.h"
#include "rules/learn/examples.h"

namespace strlearn::rules {

class Lexicon {
 public:
  // Gives `set` its lexicon and its start for unknown symbols.
  Lexicon(const Examples &examples, const Parameters &parameters, RuleSet &set);

  // How training sees an input symbol of one source. Its input is kNoId if it is unknown there,
  // since a rule for that one word would be wasted on a model that knows it.
  LexiconEntry view(Id input, size_t source) const;

 private:
  struct Count {
    Id input;
    Id chunk;
    uint32_t fold;
    int64_t weight;
  };

  uint32_t fold_of(size_t source) const;
  std::vector<Count> count(const Examples &examples);
  LexiconEntry choose(std::span<const Count> counts, uint32_t hidden_fold, RuleSet &set) const;
  void prepare_for_unknown_words(std::span<const std::span<const Count>> words, RuleSet &set);
  const LexiconEntry &entry(Id input, uint32_t fold) const;

  size_t sources_;
  bool lists_outputs_;
  bool has_wildcards_;
  std::vector<int64_t> chunk_weights_;
  std::vector<LexiconEntry> entries_;  // by input, then those that folds see instead
  PairMap in_fold_;
  std::vector<Id> lower_;  // by input, if case is folded
  LexiconEntry unknown_ = {kNoId, kNoId, kNoId};
};

}  // namespace strlearn::rules
