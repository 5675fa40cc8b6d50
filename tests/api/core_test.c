/* Errors, options, tables, callbacks and the lifetimes of handles. */

#include <pthread.h>

#include "fixture.h"

static void null_arguments_are_errors_and_destroying_null_does_nothing(void **state) {
  fixture *f = *state;
  assert_fails(f, stl_table_create(NULL, &f->error), STL_ERROR_ARGUMENT, "NULL");
  assert_fails(f, stl_options_set(f->options, NULL, "1", &f->error), STL_ERROR_ARGUMENT, "name");
  assert_fails(f, stl_corpus_add_sequence(f->corpus, NULL, 3, NULL, &f->error), STL_ERROR_ARGUMENT,
               "text");
  assert_fails(f, stl_model_create(STL_KIND_PST, NULL, NULL, &f->model, &f->error),
               STL_ERROR_ARGUMENT, "corpus");
  assert_fails(f, stl_model_create(99, f->corpus, NULL, &f->model, &f->error), STL_ERROR_ARGUMENT,
               "kind");
  assert_fails(f, stl_model_load(NULL, NULL, &f->model, &f->error), STL_ERROR_ARGUMENT, "path");
  assert_fails(f, stl_pst_score(NULL, TEXT("a"), f->table, &f->error), STL_ERROR_ARGUMENT, "query");
  assert_int_equal(stl_model_save(NULL, f->path, NULL), STL_ERROR_ARGUMENT);
  assert_null(f->model);
  assert_string_equal(stl_error_message(NULL), "");
  assert_int_equal(stl_model_kind(NULL), 0);
  assert_int_equal(stl_table_rows(NULL), 0);
  stl_reader_destroy(NULL);
  stl_pst_stream_destroy(NULL);
}

static void offsets_out_of_order_are_refused(void **state) {
  fixture *f = *state;
  const uint64_t offsets[] = {0, 3, 2};
  assert_fails(f, stl_corpus_add_sequence_batch(f->corpus, "abc", offsets, 2, NULL, &f->error),
               STL_ERROR_ARGUMENT, "ascend");
  assert_ok(stl_corpus_add_sequence_batch(f->corpus, NULL, NULL, 0, NULL, &f->error));
  assert_null(f->error);
}

static void bad_options_are_refused_by_name(void **state) {
  static const char *const cases[][3] = {
      {"depth", "3", "unknown option 'depth'"},
      {"max-depth", "-1", "'max-depth' must be a whole number"},
      {"max-depth", "2.5", "'max-depth' must be a whole number"},
      {"p-min", "0,1", "'p-min' must be a number from 0 to 1"},
      {"p-min", "nan", "'p-min' must be a number"},
      {"unit", "words", "one of bytes|chars|graphemes|tokens"},
      {"ratio", "2", "needs select bejerano-yona"},
      {"kl-threshold", "2", "needs select kl"},
      {"gamma-min", "0.01", "needs smoothing floor"},
  };
  fixture *f = *state;
  add(f, "abab", NULL);
  for (size_t index = 0; index < sizeof cases / sizeof *cases; ++index) {
    set(f, cases[index][0], cases[index][1]);
    assert_fails(f, stl_model_create(STL_KIND_PST, f->corpus, f->options, &f->model, &f->error),
                 STL_ERROR_OPTION, cases[index][2]);
    set(f, cases[index][0], NULL);
  }
  learn(f, STL_KIND_PST);
}

static void options_are_listed_with_type_default_and_help(void **state) {
  fixture *f = *state;
  assert_ok(stl_options_list("pst.train", f->table, NULL));
  assert_text(f, STL_OPTION_NAME, 0, "unit");
  assert_text(f, STL_OPTION_TYPE, 0, "choice");
  assert_text(f, STL_OPTION_DEFAULT, 0, "chars");
  assert_text(f, STL_OPTION_CHOICES, 0, "bytes|chars|graphemes|tokens");
  assert_fails(f, stl_options_list("nothing", f->table, &f->error), STL_ERROR_ARGUMENT, "scope");
  assert_int_equal(stl_table_rows(f->table), 0);
}

static void a_table_answers_only_for_cells_that_it_has(void **state) {
  fixture *f = *state;
  size_t size = 9;
  const uint64_t *offsets = NULL;
  add(f, "aab", NULL);
  learn(f, STL_KIND_INDEX);
  assert_ok(stl_index_next(f->query, TEXT("a"), f->table, NULL));
  assert_int_equal(stl_table_columns(f->table), 3);
  assert_string_equal(stl_table_column_name(f->table, STL_INDEX_NEXT_OCCURRENCES), "occurrences");
  assert_int_equal(stl_table_column_type(f->table, STL_INDEX_NEXT_PROBABILITY), STL_TYPE_NUMBER);
  assert_null(stl_table_column_name(f->table, 3));
  assert_null(stl_table_numbers(f->table, STL_INDEX_NEXT_SYMBOL));
  assert_null(stl_table_text(f->table, STL_INDEX_NEXT_SYMBOL, 2, &size));
  assert_int_equal(size, 0);
  const char *texts = stl_table_texts(f->table, STL_INDEX_NEXT_SYMBOL, &offsets);
  assert_memory_equal(texts, "ab", 2);
  assert_int_equal(offsets[2], 2);
  assert_fails(f, stl_index_count_batch(f->query, texts, offsets, 2, f->table, &f->error),
               STL_ERROR_ARGUMENT, "second table");
}

static void a_query_on_the_wrong_kind_is_an_error(void **state) {
  fixture *f = *state;
  stl_pst_stream *stream = NULL;
  add(f, "abab", NULL);
  learn(f, STL_KIND_INDEX);
  assert_fails(f, stl_pst_score(f->query, TEXT("a"), f->table, &f->error), STL_ERROR_KIND,
               "'index'");
  assert_fails(f, stl_pst_stream_create(f->model, NULL, &stream, &f->error), STL_ERROR_KIND,
               "'pst'");
  learn(f, STL_KIND_PST);
  assert_fails(f, stl_index_count(f->query, TEXT("a"), f->table, &f->error), STL_ERROR_KIND,
               "'pst'");
}

static void a_query_outlives_its_model(void **state) {
  fixture *f = *state;
  add(f, "abababab", NULL);
  learn(f, STL_KIND_PST);
  stl_model_destroy(f->model);
  f->model = NULL;
  assert_ok(stl_pst_predict(f->query, TEXT("aba"), 1, f->table, NULL));
  assert_text(f, STL_PST_PREDICT_SYMBOL, 0, "b");
}

typedef struct {
  int calls;
  int cancel_at;
  double last;
  pthread_t caller;
} watcher;

static int32_t watch(void *user, const char *stage, double fraction) {
  watcher *w = user;
  assert_true(pthread_equal(pthread_self(), w->caller));
  assert_true(strlen(stage) > 0 && fraction >= 0 && fraction <= 1);
  w->last = fraction;
  return ++w->calls == w->cancel_at;
}

static void learning_reports_progress_and_can_be_cancelled_at_any_call(void **state) {
  fixture *f = *state;
  watcher w = {0, 0, 0, pthread_self()};
  add(f, "abracadabra", NULL);
  set(f, "threads", "2");
  stl_options_set_progress(f->options, watch, &w);
  stl_status status = STL_ERROR_CANCELLED;
  while (status == STL_ERROR_CANCELLED) {
    assert_null(f->model);
    w.calls = 0;
    ++w.cancel_at;
    status = stl_model_create(STL_KIND_PST, f->corpus, f->options, &f->model, NULL);
  }
  assert_ok(status);
  assert_true(w.calls > 3 && w.calls < w.cancel_at && w.last == 1);
}

static void a_cancelled_query_leaves_no_rows_and_can_be_used_again(void **state) {
  fixture *f = *state;
  watcher w = {0, 2, 0, pthread_self()};
  add(f, "abracadabra", NULL);
  learn(f, STL_KIND_PST);
  stl_options_set_progress(f->options, watch, &w);
  stl_query_destroy(f->query);
  assert_ok(stl_query_create(f->model, f->options, &f->query, NULL));
  assert_fails(f, stl_pst_score(f->query, TEXT("abra"), f->table, &f->error), STL_ERROR_CANCELLED,
               "cancelled");
  assert_int_equal(stl_table_rows(f->table), 0);
  assert_ok(stl_pst_score(f->query, TEXT("abra"), f->table, NULL));
  assert_integer(f, STL_PST_SCORE_SYMBOLS, 0, 5);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(null_arguments_are_errors_and_destroying_null_does_nothing),
      TEST(offsets_out_of_order_are_refused),
      TEST(bad_options_are_refused_by_name),
      TEST(options_are_listed_with_type_default_and_help),
      TEST(a_table_answers_only_for_cells_that_it_has),
      TEST(a_query_on_the_wrong_kind_is_an_error),
      TEST(a_query_outlives_its_model),
      TEST(learning_reports_progress_and_can_be_cancelled_at_any_call),
      TEST(a_cancelled_query_leaves_no_rows_and_can_be_used_again),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
