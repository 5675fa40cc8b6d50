// A fuzzy model as a whole: its dictionary, and what reading running text needs besides. Immutable.
#pragma once

#include <functional>

#include "base/lazy.h"
#include "fuzzy/model/model.h"
#include "prose/language.h"

namespace strlearn::prose {

inline bool reads_text(text::Unit unit) {
  return unit == text::Unit::kChars || unit == text::Unit::kGraphemes;
}

// Of all words, or of those whose keys pass the test. The dictionary must outlive it.
Lexicon lexicon_of(const fuzzy::Model &dictionary,
                   const std::function<bool(std::string_view)> &test = nullptr);

// Refers to a model file, which must outlive it.
class Model {
 public:
  static constexpr std::string_view kFactsSection = "prose.facts";

  explicit Model(const store::ModelFile &file);

  const fuzzy::Model &dictionary() const { return dictionary_; }
  // Correcting single words does not need it, so it is checked and built on first use.
  const Language &language(size_t threads) const;
  store::Facts describe() const;

 private:
  store::ModelFile file_;
  fuzzy::Model dictionary_;
  store::Facts facts_;
  Lazy<Language> language_;
};

}  // namespace strlearn::prose
