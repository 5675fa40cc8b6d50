#include "fixture.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int set_up(void **state) {
  fixture *f = test_malloc(sizeof *f);
  *f = (fixture){.path = "/tmp/strlearn-test-XXXXXX"};
  *state = f;
  return close(mkstemp(f->path)) != 0 || stl_corpus_create(&f->corpus, NULL) != STL_OK ||
         stl_options_create(&f->options, NULL) != STL_OK ||
         stl_table_create(&f->table, NULL) != STL_OK;
}

int tear_down(void **state) {
  fixture *f = *state;
  stl_model_destroy(f->model);
  stl_query_destroy(f->query);
  stl_corpus_destroy(f->corpus);
  stl_options_destroy(f->options);
  stl_table_destroy(f->table);
  stl_error_destroy(f->error);
  unlink(f->path);
  test_free(f);
  return 0;
}

void expect_message(fixture *f, const char *words) {
  const char *message = stl_error_message(f->error);
  if (strstr(message, words) == NULL) fail_msg("\"%s\" lacks \"%s\"", message, words);
  stl_error_destroy(f->error);
  f->error = NULL;
}

void add(fixture *f, const char *sequence, const char *label) {
  assert_ok(stl_corpus_add_sequence(f->corpus, sequence, strlen(sequence), label, NULL));
}

void set(fixture *f, const char *name, const char *value) {
  assert_ok(stl_options_set(f->options, name, value, NULL));
}

void learn(fixture *f, stl_kind kind) {
  stl_model_destroy(f->model);
  stl_query_destroy(f->query);
  if (stl_model_create(kind, f->corpus, f->options, &f->model, &f->error) != STL_OK) {
    fail_msg("%s", stl_error_message(f->error));
  }
  assert_ok(stl_query_create(f->model, NULL, &f->query, NULL));
  stl_options_destroy(f->options);
  assert_ok(stl_options_create(&f->options, NULL));
}

void write_file(const fixture *f, const char *bytes, size_t size) {
  FILE *file = fopen(f->path, "wb");
  assert_non_null(file);
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  assert_int_equal(fclose(file), 0);
}

void assert_text(const fixture *f, size_t column, size_t row, const char *expected) {
  size_t size = 0;
  const char *text = stl_table_text(f->table, column, row, &size);
  assert_non_null(text);
  if (size != strlen(expected) || memcmp(text, expected, size) != 0) {
    fail_msg("\"%.*s\" is not \"%s\"", (int)size, text, expected);
  }
}

void assert_integer(const fixture *f, size_t column, size_t row, int64_t expected) {
  assert_true(row < stl_table_rows(f->table));
  assert_int_equal(stl_table_integers(f->table, column)[row], expected);
}

void assert_number(const fixture *f, size_t column, size_t row, double expected) {
  assert_true(row < stl_table_rows(f->table));
  const double found = stl_table_numbers(f->table, column)[row];
  const int same = found == expected || (isnan(found) && isnan(expected));
  if (!same && !(fabs(found - expected) <= 1e-6)) fail_msg("%.9g is not %.9g", found, expected);
}

void assert_fact(fixture *f, const char *key, const char *expected) {
  assert_ok(stl_model_info(f->model, f->table, NULL));
  for (size_t row = 0; row < stl_table_rows(f->table); ++row) {
    size_t size = 0;
    const char *text = stl_table_text(f->table, STL_INFO_KEY, row, &size);
    if (size == strlen(key) && memcmp(text, key, size) == 0) {
      assert_text(f, STL_INFO_VALUE, row, expected);
      return;
    }
  }
  fail_msg("no fact \"%s\"", key);
}
