/* What the API tests share. Each test gets fresh handles, which are freed when it ends. */
#ifndef STRLEARN_TESTS_API_FIXTURE_H
#define STRLEARN_TESTS_API_FIXTURE_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>
#include <strlearn/strlearn.h>

typedef struct {
  stl_corpus *corpus;
  stl_options *options;
  stl_table *table;
  stl_model *model;
  stl_query *query;
  stl_error *error;
  char path[64]; /* an empty temporary file */
} fixture;

int set_up(void **state);
int tear_down(void **state);
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

/* A string literal as the pointer and size that the API takes. */
#define TEXT(literal) literal, sizeof(literal) - 1

#define assert_ok(call) assert_int_equal(call, STL_OK)
/* The call must pass &f->error, and its message must hold `words`. */
#define assert_fails(f, call, status, words) \
  do {                                       \
    assert_int_equal(call, status);          \
    expect_message(f, words);                \
  } while (0)
void expect_message(fixture *f, const char *words);

void add(fixture *f, const char *sequence, const char *label);
void set(fixture *f, const char *name, const char *value);
/* Makes f->model and f->query, and gives f fresh options. */
void learn(fixture *f, stl_kind kind);
void write_file(const fixture *f, const char *bytes, size_t size);

void assert_text(const fixture *f, size_t column, size_t row, const char *expected);
void assert_integer(const fixture *f, size_t column, size_t row, int64_t expected);
void assert_number(const fixture *f, size_t column, size_t row, double expected);
void assert_fact(fixture *f, const char *key, const char *expected);

#endif
