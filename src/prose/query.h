// The queries of a fuzzy model: those of the dictionary, and those that read text and OCR pages.
#pragma once

#include "fuzzy/query/query.h"
#include "prose/text_fixer.h"

namespace strlearn::prose {

// Holds scratch memory, so each thread needs its own.
class Query {
 public:
  Query(const fuzzy::Model &model, const Options &options)
      : Query(model, Settings(options, fuzzy::kQueryOptions), options.callbacks) {}

  fuzzy::Query &words() { return words_; }
  void correct_json(StringsView texts, size_t top, Table &rows);
  void fix(StringsView texts, Table &rows);
  void evaluate(const corpus::Corpus &corpus, Table &rows) { words_.evaluate(corpus, rows); }

 private:
  struct Worker {
    Worker(const fuzzy::Model &model, const fuzzy::Method &for_words, const fuzzy::Method &for_text)
        : corrector(model, for_words), in_text(model, for_text), fixer(model), known(model) {}

    fuzzy::Corrector corrector;
    fuzzy::Corrector in_text;
    TextFixer fixer;
    KnownWords known;
  };

  Query(const fuzzy::Model &model, const Settings &settings, const Callbacks &callbacks);
  void require_text_method(std::string_view purpose) const;

  const fuzzy::Model &model_;
  fuzzy::Query words_;
  Answerers<Worker> workers_;
};

}  // namespace strlearn::prose
