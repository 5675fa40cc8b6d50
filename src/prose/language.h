// All that a model knows of running text. Immutable.
#pragma once

#include "prose/word_model.h"

namespace strlearn::prose {

// Refers to a model file, which must outlive it.
struct Language {
  Language(Lexicon entries, const store::ModelFile &file, size_t threads)
      : lexicon(std::move(entries)), words(file, lexicon.least_probability(), threads) {}

  Lexicon lexicon;
  WordModel words;
};

}  // namespace strlearn::prose
