#include "fuzzy/model/spellings.h"

#include <algorithm>

#include "base/error.h"
#include "fuzzy/model/model.h"
#include "text/letter_case.h"

namespace strlearn::fuzzy {

Skeleton skeleton_of(int32_t character, Letter letter) {
  constexpr Skeleton kEndOfUnicode = 0x110000;
  return character == 0 ? kEndOfUnicode + letter
                        : static_cast<Skeleton>(text::base_of(text::lower_of(character)));
}

Spellings::Spellings(const Model &model)
    : skeletons_(model.letters() + 1), shares_(model.letters() + 1) {
  for (size_t number = 1; number <= model.letters(); ++number) {
    const auto letter = static_cast<Letter>(number);
    skeletons_[letter] = skeleton_of(sole_character(model.name(letter)), letter);
  }
  const StringsView words = model.words();
  if (words.joined().size() + words.size() > INT32_MAX)
    throw Error(Status::kLimit, "the quick search takes at most 2 GB of words");
  entries_.resize(words.size());
  letters_.reserve(words.joined().size() + words.size());
  text::Splitter splitter(model.unit());
  std::vector<Letter> spelling;
  for (uint32_t word = 0; word < words.size(); ++word) {
    model.spell(words[word], splitter, spelling);
    if (spelling.size() > kLongestWord || std::ranges::count(spelling, kForeign) > 0)
      spelling.clear();
    entries_[word] = {static_cast<uint32_t>(letters_.size()), static_cast<uint8_t>(spelling.size()),
                      rarity_of(model.probability(word), model.highest_probability())};
    longest_ = std::max(longest_, spelling.size());
    for (const Letter letter : spelling) letters_.push_back(letter);
    letters_.push_back(0);
  }
  least_rarities_.fill(UINT8_MAX);
  for (const Entry &entry : entries_) {
    // A word that has no spelling here may have any length in the trees.
    uint8_t &least = least_rarities_.at(entry.length == 0 ? kLongestWord : entry.length);
    least = std::min(least, entry.rarity);
  }
  for (size_t length = kLongestWord; length-- > 0;)
    least_rarities_.at(length) =
        std::min(least_rarities_.at(length), least_rarities_.at(length + 1));
  for (const Letter letter : letters_) shares_[letter] += 1;
  const auto all = static_cast<double>(std::max<size_t>(letters_.size() - words.size(), 1));
  for (double &share : shares_) share /= all;
}

}  // namespace strlearn::fuzzy
