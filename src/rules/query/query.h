// The queries of a rule model. Holds scratch memory, so each thread needs its own.
#pragma once

#include <array>

#include "base/answers.h"
#include "corpus/corpus.h"
#include "formats/conllu_line.h"
#include "formats/tokens.h"
#include "rules/query/line_editor.h"
#include "text/unseen_symbols.h"

namespace strlearn::rules {

inline constexpr std::array kQueryOptions = {formats::kColumnOption, kThreadsOption};

class Query {
 public:
  Query(const Model &model, const Options &options)
      : Query(model, Settings(options, kQueryOptions), options.callbacks) {}

  void apply(StringsView inputs, Table &rows);
  void rank(StringsView inputs, size_t top, Table &rows);
  void annotate(StringsView documents, Table &rows);
  void explain(std::string_view input, Table &rows);
  void evaluate(const corpus::Corpus &corpus, Table &rows);

 private:
  struct Worker {
    explicit Worker(const Model &model) : editor(model) {}

    LineEditor editor;
    std::string output;
    formats::TokenWriter tokens;
    std::string sentence;
    std::string tags;
    std::vector<std::string_view> cells;  // that the sentence's tags replace
  };

  Query(const Model &model, const Settings &settings, const Callbacks &callbacks);

  void annotate_document(std::string_view document, Worker &worker) const;
  void annotate_sentence(Worker &worker, const char *&copied) const;
  void explain_rules(Rewriter &rewriter, size_t token, Table &rows);
  void check_symbols(StringsView inputs);

  const Model &model_;
  std::string column_;
  Answerers<Worker> workers_;
  text::UnseenSymbols unseen_;
  std::vector<std::string> rule_texts_;  // made when first explained
  std::array<std::string, 2> changed_;
  Strings words_;  // of the inputs, without their tags
};

}  // namespace strlearn::rules
