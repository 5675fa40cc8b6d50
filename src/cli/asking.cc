#include "cli/asking.h"

#include "cli/steps.h"

namespace cli {

Asking::Asking(const Invocation &asked, Owned<stl_model> loaded, const std::string &query_scope,
               const std::string &read_scope)
    : invocation(asked),
      console(std::make_unique<Console>(asked.has("quiet"))),
      model(std::move(loaded)),
      reading(read_options(asked, read_scope, fact(model.get(), "unit"), *console)),
      query(make<stl_query>(stl_query_create, model.get(), options_for(asked, query_scope).get())) {
}

void Asking::print_answers(size_t record_column, Printer &printer) const {
  for (size_t row = 0; row < stl_table_rows(answers.get()); ++row) {
    printer.cell(records.get(), record_column, record_of(row));
    for (size_t column = 1; column < stl_table_columns(answers.get()); ++column)
      printer.cell(answers.get(), column, row);
  }
}

void Asking::evaluate(decltype(stl_corpus_read_pairs) *read_file) {
  const auto corpus = make<stl_corpus>(stl_corpus_create);
  for (const std::string &file : invocation.files())
    call(read_file, corpus.get(), file.c_str(), reading.get());
  call(stl_query_evaluate, query.get(), corpus.get(), answers.get());
  console->clear_bar();
  print_table(invocation, answers.get());
}

}  // namespace cli
