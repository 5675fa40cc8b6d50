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

void Asking::evaluate(decltype(stl_corpus_read_pairs) *read_file) {
  const auto corpus = make<stl_corpus>(stl_corpus_create);
  for (const std::string &file : invocation.files())
    call(read_file, corpus.get(), file.c_str(), reading.get());
  call(stl_query_evaluate, query.get(), corpus.get(), answers.get());
  console->clear_bar();
  print_table(invocation, answers.get());
}

}  // namespace cli
