#include "text/vocabulary.h"

#include <xxhash.h>

namespace strlearn::text {

size_t Vocabulary::place(std::string_view word) const {
  const size_t mask = slots_.size() - 1;
  size_t index = static_cast<size_t>(XXH3_64bits(word.data(), word.size())) & mask;
  while (slots_[index] != kAbsent && words_[slots_[index]] != word) index = (index + 1) & mask;
  return index;
}

uint32_t Vocabulary::add(std::string_view word) {
  if (const uint32_t known = find(word); known != kAbsent) return known;
  const auto number = static_cast<uint32_t>(size());
  if (size() * 2 >= slots_.size()) {
    slots_ = std::vector<uint32_t>(slots_.size() * 2, kAbsent);
    for (uint32_t old = 0; old < number; ++old) slots_[place(words_[old])] = old;
  }
  words_.add(word);
  slots_[place(word)] = number;
  return number;
}

}  // namespace strlearn::text
