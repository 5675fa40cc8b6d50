// Corrects a word as an OCR engine read it, and gives it back its case and punctuation.
#pragma once

#include "formats/uncertain_text.h"
#include "prose/sentence_fixer.h"

namespace strlearn::prose {

struct OcrAnswer {
  std::string word;
  double membership;  // both NaN if the reading is left as it is
  double score;
};

// Holds scratch memory, so each thread needs its own.
class OcrCorrector {
 public:
  explicit OcrCorrector(const Sources &sources)
      : sources_(sources), sentences_(sources), speller_(sentences_.speller()) {}

  OcrAnswer correct(const formats::UncertainText &word);

 private:
  using Symbols = std::span<const formats::UncertainText::Position>;

  // What lies between dashes and outer punctuation.
  struct Part {
    Symbols symbols;
    std::string read;  // the engine's first choices
    double confidence;
    WordFinder::Finding found;
    std::string before;  // the text around it
    std::string after;
  };

  void correct_part(const formats::UncertainText &word, Symbols symbols, OcrAnswer &answer);
  bool is_allowed(const Part &part, const fuzzy::Candidate &candidate);
  OcrAnswer in_style(const Part &part, const fuzzy::Candidate &candidate);
  std::optional<OcrAnswer> choose_alone(const Part &part);
  std::optional<OcrAnswer> add_readings(const Part &part, size_t node);
  std::optional<OcrAnswer> choose_in_context(const Part &part);

  Sources sources_;
  SentenceFixer sentences_;
  Speller &speller_;
  Scanner scanner_;
  text::CaseFolder folder_;
  std::vector<Token> tokens_;
  std::vector<OcrAnswer> changes_;
};

}  // namespace strlearn::prose
