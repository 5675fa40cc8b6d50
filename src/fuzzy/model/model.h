// A dictionary as two prefix trees, one of the words reversed, with its memberships.
//
// Immutable, but for its deletion indexes, which are built when a search first needs them.
#pragma once

#include <array>
#include <vector>

#include "base/lazy.h"
#include "fuzzy/model/deletion_index.h"
#include "fuzzy/model/edit_costs.h"
#include "fuzzy/model/edit_matrix.h"
#include "fuzzy/model/prefix_edits.h"
#include "store/model_file.h"
#include "text/splitter.h"
#include "text/vocabulary.h"

namespace strlearn::fuzzy {

// A tree is its lists of children, breadth first, starting with the root's. A list is in order of
// rarity. Each leaf is a word; one that begins a longer word ends in a leaf with the letter 0.
struct Node {
  static constexpr uint8_t kLast = 1;  // of its list
  static constexpr uint8_t kLeaf = 2;

  bool is_last() const { return (marks & kLast) != 0; }
  bool is_leaf() const { return (marks & kLeaf) != 0; }

  uint32_t next;   // its first child, or a leaf's word
  uint32_t below;  // the letters of the nodes under it, as bit_of() has them
  Letter letter;
  uint8_t rarity;  // of the commonest word below: 8 ln(highest count / its count), rounded down
  uint8_t marks;
};
inline constexpr double kRarityPerNat = 8;
// Takes two counts, or two probabilities.
uint8_t rarity_of(double own, double highest);

// The character that a symbol is; 0 if it is several, or a byte that is none.
int32_t sole_character(std::string_view symbol);

struct Summary {
  Defaults defaults;
  double prior_weight;
  uint64_t unit;
};

// Reads its arrays from a model file, which must outlive it.
class Model {
 public:
  static constexpr uint32_t kNoWord = UINT32_MAX;

  explicit Model(const store::ModelFile &file);

  text::Unit unit() const { return static_cast<text::Unit>(summary_.unit); }
  double prior_weight() const { return summary_.prior_weight; }
  const Memberships &memberships() const { return memberships_; }
  const PrefixEdits &prefix_edits() const { return prefix_edits_; }
  std::span<const Node> tree(bool reversed) const { return trees_.at(reversed ? 1 : 0); }
  store::Facts describe() const;

  size_t letters() const { return letters_.size(); }
  StringsView letter_names() const { return letters_.words(); }
  std::string_view name(Letter letter) const { return letters_[letter - 1U]; }
  Letter find_letter(std::string_view symbol) const {
    const uint32_t number = letters_.find(symbol);
    return number == text::Vocabulary::kAbsent ? kForeign : static_cast<Letter>(number + 1);
  }
  // The same for a byte below 128.
  Letter find_ascii(char symbol) const { return ascii_letters_[static_cast<uint8_t>(symbol)]; }
  // Whether each byte of the text is one symbol, and below 128.
  bool splits_into_ascii(std::string_view text) const;
  // Replaces `letters` with those of a text. The splitter must be for this model's unit.
  void spell(std::string_view text, text::Splitter &splitter, std::vector<Letter> &letters) const;

  // In byte order.
  StringsView words() const { return words_; }
  uint64_t count(uint32_t word) const { return counts_[word]; }
  // A count of 0 is taken for 1.
  double probability(uint32_t word) const {
    return static_cast<double>(std::max<uint64_t>(counts_[word], 1)) / total_;
  }
  // For a word whose count and spelling may soon be needed. GCC would drop it as a call.
  [[gnu::always_inline]] void prefetch_word(uint32_t word) const {
    __builtin_prefetch(&counts_[word]);
    __builtin_prefetch(words_[word].data());
  }
  double highest_probability() const { return highest_; }
  uint8_t highest_rarity() const { return rarest_; }
  uint32_t find_word(std::span<const Letter> letters) const;

  const EditCosts &edit_costs() const { return edit_costs_; }
  const EditMatrix &edit_matrix() const { return edit_matrix_; }

  const Spellings &spellings() const {
    return spellings_.get([&] { return Spellings(*this); });
  }
  const DeletionIndex &index(Deletions deletions) const {
    return indexes_[static_cast<size_t>(deletions)].get(
        [&] { return DeletionIndex(spellings(), deletions); });
  }
  bool has_built(Deletions deletions) const {
    return indexes_[static_cast<size_t>(deletions)].if_built() != nullptr;
  }

 private:
  void read_letters(StringsView names);
  void check_edit(const Edit &edit, std::string_view section) const;
  void check_tree(std::span<const Node> tree) const;

  Summary summary_;
  text::Vocabulary letters_;
  std::array<Letter, 128> ascii_letters_{};
  Memberships memberships_;
  PrefixEdits prefix_edits_;
  StringsView words_;
  std::span<const uint64_t> counts_;
  std::array<std::span<const Node>, 2> trees_;
  double total_ = 0;
  double highest_ = 0;
  uint8_t rarest_ = 0;
  EditCosts edit_costs_;
  EditMatrix edit_matrix_;
  Lazy<Spellings> spellings_;
  std::array<Lazy<DeletionIndex>, 2> indexes_;
};

}  // namespace strlearn::fuzzy
