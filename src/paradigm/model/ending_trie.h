// Finds the patterns that a word could fit, by the fixed string that each ends with.
#pragma once

#include "base/pair_map.h"
#include "paradigm/model/pattern.h"

namespace strlearn::paradigm {

class EndingTrie {
 public:
  void add(WordView pattern, uint32_t number) {
    uint32_t node = 0;
    for (; !pattern.empty() && pattern.back() != kVariable; pattern.remove_suffix(1)) {
      if (children_.find(node, pattern.back()) == PairMap::kAbsent) {
        children_.set(node, pattern.back(), static_cast<uint32_t>(numbers_.size()));
        numbers_.emplace_back();
      }
      node = children_.find(node, pattern.back());
    }
    numbers_[node].push_back(number);
  }

  // Calls take(number) for each pattern whose last fixed string ends the word, the shortest first.
  template <typename Take>
  void for_each(WordView word, const Take &take) const {
    for (uint32_t node = 0; node != PairMap::kAbsent; word.remove_suffix(1)) {
      for (const uint32_t number : numbers_[node]) take(number);
      if (word.empty()) return;
      node = children_.find(node, word.back());
    }
  }

 private:
  PairMap children_;
  std::vector<std::vector<uint32_t>> numbers_{1};
};

}  // namespace strlearn::paradigm
