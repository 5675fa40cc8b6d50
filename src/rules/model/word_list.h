// Finds a string among a rule set's whole words, which are answered without the rules.
#pragma once

#include "base/pair_map.h"
#include "rules/model/rule_set.h"

namespace strlearn::rules {

// Of a word, as the numbers of texts. kNoId for a tag that the model does not know.
struct Tags {
  Id pos = kNoId;
  Id feats = kNoId;
};

class WordList {
 public:
  WordList() = default;
  explicit WordList(const RuleSet &set) {
    for (uint32_t number = 0; number < set.words.size(); ++number) add(set.words[number], number);
  }

  // `number` is its place in RuleSet::words. Returns false if the list has one like it.
  bool add(const WholeWord &word, uint32_t number) {
    uint32_t tags = tag_pairs_.find(word.pos, word.feats);
    if (tags == PairMap::kAbsent) tag_pairs_.set(word.pos, word.feats, tags = number);
    if (numbers_.find(word.input, tags) != PairMap::kAbsent) return false;
    numbers_.set(word.input, tags, number);
    return true;
  }

  // The entry with the most of these tags, and no others; else kNoId.
  uint32_t find(Id input, Tags tags) const {
    for (const Tags each : {tags, Tags{tags.pos, kNoId}, Tags()}) {
      const uint32_t found = numbers_.find(input, tag_pairs_.find(each.pos, each.feats));
      if (found != PairMap::kAbsent) return found;
    }
    return kNoId;
  }

 private:
  PairMap tag_pairs_;  // each to the first word that has it
  PairMap numbers_;    // by input and that word
};

}  // namespace strlearn::rules
