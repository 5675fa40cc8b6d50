// The queries of a fuzzy model: those of the dictionary, and those that read text and OCR pages.
#pragma once

#include "fuzzy/query/query.h"
#include "prose/model.h"
#include "prose/ocr_word.h"
#include "prose/segmenter.h"
#include "prose/text_fixer.h"

namespace strlearn::prose {

inline constexpr auto kQueryOptions = [] {
  std::array<OptionSpec, fuzzy::kQueryOptions.size() + 1> specs{};
  std::ranges::copy(fuzzy::kQueryOptions, specs.begin());
  specs.back() = {.name = "caution",
                  .type = OptionType::kNumber,
                  .fallback = "0",
                  .help =
                      "In text and OCR pages, each 1 asks for e times the evidence for a change. "
                      "Try -2 to mend more, or 3 to break less",
                  .minimum = -20,
                  .maximum = 100};
  return specs;
}();

// Holds scratch memory, so each thread needs its own.
class Query {
 public:
  Query(const Model &model, const Options &options)
      : Query(model, Settings(options, kQueryOptions), options.callbacks) {}

  fuzzy::Query &words() { return words_; }
  void correct_json(StringsView texts, size_t top, Table &rows);
  void fix(StringsView texts, Table &rows);
  void list_changes(StringsView texts, Table &rows);
  void segment(StringsView texts, Table &rows);
  void evaluate(const corpus::Corpus &corpus, Table &rows) { words_.evaluate(corpus, rows); }

  // For one text in pieces, which all threads work on. Throws if the model cannot read text.
  TextFixer &long_text_fixer();
  const Callbacks &callbacks() const { return workers_.callbacks(); }

 private:
  // Each tool is made when it is first needed.
  struct Worker {
    std::unique_ptr<fuzzy::Corrector> corrector;
    std::unique_ptr<TextFixer> fixer;
    std::unique_ptr<Segmenter> segmenter;
    std::unique_ptr<OcrCorrector> ocr;
  };

  Query(const Model &model, const Settings &settings, const Callbacks &callbacks);
  Sources sources(std::string_view purpose) const;
  template <typename Answer>
  void for_each_text(StringsView texts, std::span<const ColumnSpec> columns, Table &rows,
                     const Answer &answer);

  const Model &model_;
  fuzzy::Query words_;
  fuzzy::Method text_method_;
  float caution_;
  size_t threads_;
  std::unique_ptr<const Lexicon> personal_;
  Answerers<Worker> workers_;
  std::unique_ptr<TextFixer> long_text_fixer_;
};

}  // namespace strlearn::prose
