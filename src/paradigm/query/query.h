// The queries of a paradigm model. Holds scratch memory, so each thread needs its own.
#pragma once

#include <array>

#include "base/answers.h"
#include "corpus/corpus.h"
#include "paradigm/model/tags.h"
#include "paradigm/query/analyzer.h"
#include "paradigm/query/capitals.h"
#include "paradigm/query/inflector.h"
#include "text/unseen_symbols.h"

namespace strlearn::paradigm {

inline constexpr std::array kQueryOptions = {kThreadsOption};

struct Worker {
  explicit Worker(const Model &model)
      : known(model),
        capitals(model),
        coder(model.set().unit, model.set().long_symbols),
        tags(model.set().unit),
        inflector(model),
        analyzer(model) {}

  // Replaces `word`, and the long symbols that the one before it brought.
  WordView read(std::string_view input);
  // As read(), in the spelling that Capitals chooses.
  WordView read_lemma(std::string_view input);
  WordView read_form(std::string_view input);
  std::string_view spell(WordView symbols) { return coder.decode(symbols, text); }

  const Model &known;
  Capitals capitals;
  text::Coder coder;
  TagReader tags;
  Inflector inflector;
  Analyzer analyzer;
  Matcher matcher;
  Word word;
  std::string text;
  WordPool pool;
  std::vector<std::pair<uint32_t, WordPool::Handle>> forms;
  std::vector<GivenForm> given;
  std::vector<WordView> values;
};

class Query {
 public:
  Query(const Model &model, const Options &options);

  void inflect(StringsView lemmas, std::string_view tags, size_t top, Table &rows);
  // Three strings a row: lemma, form and tags.
  void complete(StringsView cells, Table &rows);
  // If `has_tags`, each form is followed by the tags that its analyses must have.
  void analyze(StringsView inputs, bool has_tags, size_t top, Table &rows);
  void generate_table(uint64_t number, StringsView values, Table &rows);
  void match(std::string_view form, size_t limit, Table &rows);
  void evaluate(const corpus::Corpus &corpus, Table &rows);

 private:
  void doubt_tags(size_t input, std::string_view tags, bool is_answered);
  void complete_table(StringsView cells, std::span<const size_t> table, Worker &worker,
                      Table &rows) const;

  const Model &model_;
  Answerers<Worker> workers_;
  text::UnseenSymbols unseen_;
  Strings names_;  // of each row's table
  std::vector<size_t> order_;
  std::vector<size_t> starts_;
  Table sorted_;
  std::vector<uint32_t> singles_;
};

}  // namespace strlearn::paradigm
