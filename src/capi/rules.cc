#include <strlearn/rules.h>

#include "capi/handles.h"
#include "rules/learn/learner.h"
#include "rules/syntax/parser.h"

using namespace strlearn;
using namespace strlearn::capi;
using Rules = Asker<rules::Query, store::Kind::kRules>;

stl_status stl_corpus_add_class(stl_corpus *corpus, const char *name, const char *members,
                                size_t members_size, stl_error **error) {
  return guard(error, [&] {
    need(corpus, "corpus")
        ->value.classes.add({need(name, "name"), text_argument(members, members_size)});
  });
}

stl_status stl_corpus_read_classes(stl_corpus *corpus, const char *path, const stl_options *options,
                                   stl_error **error) {
  return read_into(corpus, path, input::Content::kClasses, options, error);
}

stl_status stl_rules_best(const stl_corpus *corpus, const stl_options *options, stl_table *result,
                          stl_error **error) {
  return fill(result, error, [&](Table &rows) {
    rules::list_best_rules(need(corpus, "corpus")->value, options_or_defaults(options), rows);
  });
}

stl_status stl_rules_compile(const char *text, size_t size, const stl_options *options,
                             stl_model **model, stl_error **error) {
  return create(model, error, [&] {
    const rules::RuleSet set =
        rules::parse_rules(text_argument(text, size), options_or_defaults(options));
    return new_model(store::ModelFile(rules::to_model_bytes(set, {})));
  });
}

stl_status stl_rules_apply(stl_query *query, const char *text, size_t size, stl_table *result,
                           stl_error **error) {
  return stl_rules_apply_batch(query, text, alone(size).data(), 1, result, error);
}

stl_status stl_rules_apply_batch(stl_query *query, const char *texts, const uint64_t *offsets,
                                 size_t count, stl_table *result, stl_error **error) {
  return Rules::ask(
      query, texts, offsets, count, result, error,
      [](rules::Query &engine, StringsView batch, Table &rows) { engine.apply(batch, rows); });
}

stl_status stl_rules_rank(stl_query *query, const char *text, size_t size, size_t top,
                          stl_table *result, stl_error **error) {
  return stl_rules_rank_batch(query, text, alone(size).data(), 1, top, result, error);
}

stl_status stl_rules_rank_batch(stl_query *query, const char *texts, const uint64_t *offsets,
                                size_t count, size_t top, stl_table *result, stl_error **error) {
  return Rules::ask(
      query, texts, offsets, count, result, error,
      [&](rules::Query &engine, StringsView batch, Table &rows) { engine.rank(batch, top, rows); });
}

stl_status stl_rules_annotate(stl_query *query, const char *conllu, size_t size, stl_table *result,
                              stl_error **error) {
  return stl_rules_annotate_batch(query, conllu, alone(size).data(), 1, result, error);
}

stl_status stl_rules_annotate_batch(stl_query *query, const char *conllus, const uint64_t *offsets,
                                    size_t count, stl_table *result, stl_error **error) {
  return Rules::ask(
      query, conllus, offsets, count, result, error,
      [](rules::Query &engine, StringsView batch, Table &rows) { engine.annotate(batch, rows); });
}

stl_status stl_rules_explain(stl_query *query, const char *text, size_t size, stl_table *result,
                             stl_error **error) {
  return Rules::ask(
      query, text, alone(size).data(), 1, result, error,
      [](rules::Query &engine, StringsView batch, Table &rows) { engine.explain(batch[0], rows); });
}
