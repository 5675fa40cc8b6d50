// Corrects a word as an OCR engine read it, and gives it back its case and punctuation.
#pragma once

#include "formats/uncertain_text.h"
#include "fuzzy/query/corrector.h"
#include "prose/known_words.h"

namespace strlearn::prose {
using namespace fuzzy;

struct OcrAnswer {
  std::string word;
  double membership;  // both NaN if the reading is left as it is
  double score;
};

OcrAnswer correct_ocr_word(const Model &model, const formats::UncertainText &word,
                           KnownWords &known, Corrector &corrector);

}  // namespace strlearn::prose
