// The words of a dictionary as letters, for a search that comes to them by number.
#pragma once

#include <array>

#include "base/array.h"
#include "fuzzy/model/memberships.h"

namespace strlearn::fuzzy {

class Model;

// What is left of a symbol without its case and accents. Symbols that are not a single character
// count on from the end of Unicode.
using Skeleton = uint32_t;
// `character` is 0 unless the symbol is a single one.
Skeleton skeleton_of(int32_t character, Letter letter);

class Spellings {
 public:
  struct Entry {
    uint32_t offset;
    uint8_t length;
    uint8_t rarity;  // as in a Node
  };

  explicit Spellings(const Model &model);

  size_t size() const { return entries_.size(); }
  size_t longest() const { return longest_; }
  // Of all the letters of all the words.
  double share_of(Letter letter) const { return shares_[letter]; }
  // Of the words with at least so many letters; the highest rarity if there is none.
  uint8_t least_rarity(size_t length) const { return least_rarities_.at(length); }
  const Entry &entry(uint32_t word) const { return entries_[word]; }
  // A 0 follows the last letter. Empty for a word that does not split into the model's letters, as
  // damage or another version of Unicode may cause.
  std::span<const Letter> operator[](uint32_t word) const {
    return {&letters_[entries_[word].offset], entries_[word].length};
  }
  Skeleton skeleton(Letter letter) const { return skeletons_[letter]; }

 private:
  Array<Entry> entries_;
  Array<Letter> letters_;
  std::vector<Skeleton> skeletons_;  // by letter
  std::vector<double> shares_;
  std::array<uint8_t, kLongestWord + 1> least_rarities_{};
  size_t longest_ = 0;
};

}  // namespace strlearn::fuzzy
