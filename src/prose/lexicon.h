// A dictionary's words by their keys, so that running text can be looked up whatever its case.
#pragma once

#include <optional>

#include "text/vocabulary.h"
#include "text/word_case.h"

namespace strlearn::prose {

// The entries with one key, such as "polish" and "Polish".
struct Form {
  // For "dog's" or "l'étang", which dictionaries seldom list. About one English noun in fifty is
  // possessive.
  Form with_affix(std::string_view whole_key) const {
    return {whole_key, spelling, probability * 0.02, true};
  }

  std::string_view key;
  std::string_view spelling;  // of the commonest entry
  double probability;
  bool is_entry;  // if not, it is only a part of one, as "ice" is of "ice cream"
};

// Immutable once it is built.
class Lexicon {
 public:
  explicit Lexicon(size_t entries = 0);
  // The spelling must outlive this.
  void add(std::string_view spelling, double probability, text::CaseFolder &folder);

  size_t size() const { return forms_.size(); }
  Form form(uint32_t number) const {
    const Stored &stored = forms_[number];
    return {keys_[number], stored.spelling, stored.probability, stored.highest > 0};
  }
  std::optional<Form> find(std::string_view key) const {
    const uint32_t number = keys_.find(key);
    return number == text::Vocabulary::kAbsent ? std::nullopt : std::optional(form(number));
  }
  // Calls visit(form) for those whose keys differ from the skeleton in accents and apostrophes.
  template <typename Visit>
  void for_each_variant(std::string_view skeleton, const Visit &visit) const {
    const uint32_t number = skeletons_.find(skeleton);
    if (number == text::Vocabulary::kAbsent) return;
    for (uint32_t next = first_variants_[number]; next != kNoForm; next = forms_[next].next_variant)
      visit(form(next));
  }

  // Whether the dictionary is of a language that writes the dotless i, and not just a few names.
  bool is_turkic() const { return 50 * dotless_ > forms_.size(); }
  // Whether any entry has a capital.
  bool has_names() const { return has_names_; }
  // In lower case and without accents.
  bool has_letter(int32_t letter) const {
    return static_cast<size_t>(letter) < letters_.size() && letters_[static_cast<size_t>(letter)];
  }
  size_t longest_key() const { return longest_key_; }
  double least_probability() const { return least_probability_; }

 private:
  static constexpr uint32_t kNoForm = UINT32_MAX;

  struct Stored {
    std::string_view spelling;
    double probability;
    float highest;  // the probability of that spelling, or 0 for a part
    uint32_t next_variant;
  };

  void add_form(std::string_view key, const Stored &entry, text::CaseFolder &folder);

  text::Vocabulary keys_;
  std::vector<Stored> forms_;
  text::Vocabulary skeletons_;
  std::vector<uint32_t> first_variants_;
  std::vector<bool> letters_ = std::vector<bool>(0x80);
  bool has_names_ = false;
  size_t dotless_ = 0;
  size_t longest_key_ = 0;
  double least_probability_ = 1;
};

}  // namespace strlearn::prose
