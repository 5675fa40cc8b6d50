#include <strlearn/paradigm.h>

#include "capi/handles.h"

using namespace strlearn;
using namespace strlearn::capi;
using Paradigms = Asker<paradigm::Query, store::Kind::kParadigm>;

stl_status stl_corpus_add_form(stl_corpus *corpus, const char *lemma, size_t lemma_size,
                               const char *form, size_t form_size, const char *tags,
                               stl_error **error) {
  return guard(error, [&] {
    need(corpus, "corpus")
        ->value.forms.add({text_argument(lemma, lemma_size), text_argument(form, form_size),
                           need(tags, "tags"), ""});
  });
}

stl_status stl_corpus_read_forms(stl_corpus *corpus, const char *path, const stl_options *options,
                                 stl_error **error) {
  return read_into(corpus, path, input::Content::kForms, options, error);
}

stl_status stl_reader_open_forms(const char *path, const stl_options *options, stl_reader **reader,
                                 stl_error **error) {
  return open_reader(path, input::Content::kForms, options, reader, error);
}

stl_status stl_paradigm_inflect(stl_query *query, const char *lemma, size_t size, const char *tags,
                                size_t top, stl_table *result, stl_error **error) {
  return stl_paradigm_inflect_batch(query, lemma, alone(size).data(), 1, tags, top, result, error);
}

stl_status stl_paradigm_inflect_batch(stl_query *query, const char *lemmas, const uint64_t *offsets,
                                      size_t count, const char *tags, size_t top, stl_table *result,
                                      stl_error **error) {
  return Paradigms::ask(query, lemmas, offsets, count, result, error,
                        [&](paradigm::Query &engine, StringsView batch, Table &rows) {
                          engine.inflect(batch, tags != nullptr ? tags : "", top, rows);
                        });
}

stl_status stl_paradigm_complete(stl_query *query, const char *cells, const uint64_t *offsets,
                                 size_t count, stl_table *result, stl_error **error) {
  return Paradigms::ask(query, cells, offsets, count, result, error,
                        [&](paradigm::Query &engine, StringsView batch, Table &rows) {
                          if (count % 3 != 0)
                            throw Error(Status::kArgument,
                                        "each cell needs three strings: lemma, form and tags");
                          engine.complete(batch, rows);
                        });
}

stl_status stl_paradigm_analyze(stl_query *query, const char *form, size_t size, size_t top,
                                stl_table *result, stl_error **error) {
  return stl_paradigm_analyze_batch(query, form, alone(size).data(), 1, top, result, error);
}

stl_status stl_paradigm_analyze_batch(stl_query *query, const char *forms, const uint64_t *offsets,
                                      size_t count, size_t top, stl_table *result,
                                      stl_error **error) {
  return Paradigms::ask(query, forms, offsets, count, result, error,
                        [&](paradigm::Query &engine, StringsView batch, Table &rows) {
                          engine.analyze(batch, false, top, rows);
                        });
}

stl_status stl_paradigm_analyze_tagged(stl_query *query, const char *pairs, const uint64_t *offsets,
                                       size_t count, size_t top, stl_table *result,
                                       stl_error **error) {
  return Paradigms::ask(query, pairs, offsets, count, result, error,
                        [&](paradigm::Query &engine, StringsView batch, Table &rows) {
                          if (count % 2 != 0)
                            throw Error(Status::kArgument,
                                        "each form needs two strings: itself and its tags");
                          engine.analyze(batch, true, top, rows);
                        });
}

stl_status stl_paradigm_generate(stl_query *query, const char *values, const uint64_t *offsets,
                                 size_t count, uint64_t paradigm, stl_table *result,
                                 stl_error **error) {
  return Paradigms::ask(query, values, offsets, count, result, error,
                        [&](auto &engine, StringsView batch, Table &rows) {
                          engine.generate_table(paradigm, batch, rows);
                        });
}

stl_status stl_paradigm_match(stl_query *query, const char *form, size_t size, size_t limit,
                              stl_table *result, stl_error **error) {
  return Paradigms::ask(query, form, alone(size).data(), 1, result, error,
                        [&](paradigm::Query &engine, StringsView batch, Table &rows) {
                          engine.match(batch[0], limit, rows);
                        });
}
