// A user's own memberships, which overrule those that were guessed, learned or fixed.
#pragma once

#include <map>

#include "fuzzy/learn/dictionary.h"
#include "fuzzy/learn/edits.h"

namespace strlearn::fuzzy {

class Confusions {
 public:
  // Adds their symbols to the dictionary's letters. Throws kData for a row that is no edit.
  Confusions(const corpus::Records &records, Dictionary &dictionary, Monitor &monitor);

  size_t size() const { return rows_.size(); }
  EditTable laid_over(EditTable table) const;

 private:
  struct Key {
    Prefix prefix;  // kOtherPrefix for a row that holds everywhere
    Gram observed;
    Gram intended;

    auto operator<=>(const Key &) const = default;
  };

  Prefix add_prefix(std::span<const uint32_t> letters);

  std::map<Key, double> rows_;
  std::vector<PrefixStep> prefixes_;
  PairMap children_;
};

}  // namespace strlearn::fuzzy
