// Lists the forms of a Hunspell stem: the words that hunspell accepts as that stem with affixes.
//
// A form is the stem, then up to two suffixes, then perhaps a prefix. The stem's flags allow the
// first suffix, and that suffix's own flags the second. A prefix is allowed by the stem or by one
// of the suffixes; it may in turn allow a first suffix that the stem does not. A prefix and a
// suffix that allow only each other are left out, though hunspell accepts them around any stem at
// all.
#pragma once

#include <functional>

#include "formats/hunspell_affixes.h"

namespace strlearn::formats::hunspell {

class Expander {
 public:
  using Take = std::function<void(std::u32string_view form)>;

  // `step` is called for each rule that is tried, and may throw to stop the work.
  Expander(const Affixes &affixes, std::function<void()> step)
      : affixes_(affixes), step_(std::move(step)) {}

  // A form may come more than once.
  void expand(std::u32string_view stem, const Flags &flags, const Take &take) const;

 private:
  // A stem with its suffixes so far, which are null where there is none.
  struct Suffixed {
    // Then hunspell takes the prefix and the second suffix as one layer: the first suffix need not
    // combine with prefixes, and only the stem can allow it.
    bool second_allows(const Affix &prefix) const {
      return second != nullptr && second->continuation.has(prefix.flag);
    }

    std::u32string_view text;
    const Affix *first = nullptr;
    const Affix *second = nullptr;
  };

  template <typename Visit>
  void for_each_rule(const AffixClasses &classes, const Flags &flags, const Visit &visit) const;
  bool attach(const Affix &affix, bool is_prefix, std::u32string_view word,
              std::u32string &result) const;
  bool is_complete(const Affix *prefix, const Suffixed &word) const;
  void add_prefix(const Affix &prefix, const Suffixed &word, const Take &take) const;
  template <typename Visit>
  void for_each_suffixed(std::u32string_view stem, const Flags &flags, const Visit &visit) const;

  const Affixes &affixes_;
  std::function<void()> step_;
};

}  // namespace strlearn::formats::hunspell
