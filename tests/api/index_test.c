/* The suffix index, on examples worked by hand. */

#include "fixture.h"

static void expect_count(const fixture *f, size_t row, int64_t count, double places, double most) {
  assert_integer(f, STL_INDEX_COUNT_OCCURRENCES, row, count);
  assert_number(f, STL_INDEX_COUNT_PROBABILITY, row, (double)count / places);
  assert_number(f, STL_INDEX_COUNT_OVERLAP_PROBABILITY, row, (double)count / most);
}

/* The string of Apostolico 1999, section 2: aba has period 2, and abaab period 3. */
static void the_papers_string_has_the_expected_probabilities(void **state) {
  fixture *f = *state;
  const uint64_t offsets[] = {0, 3, 8, 10, 10};
  add(f, "abaababaabaababaababa", NULL);
  learn(f, STL_KIND_INDEX);
  assert_ok(stl_index_count_batch(f->query, "abaabaabbb", offsets, 4, f->table, NULL));
  expect_count(f, 0, 8, 19, 10);
  expect_count(f, 1, 4, 17, 6);
  expect_count(f, 2, 0, 20, 20);
  expect_count(f, 3, 22, 22, 22);
}

static void tokens_never_match_across_sequences(void **state) {
  fixture *f = *state;
  add(f, "to be or\tnot  to", NULL);
  add(f, "be to do to be", NULL);
  set(f, "unit", "tokens");
  learn(f, STL_KIND_INDEX);
  assert_ok(stl_index_count(f->query, TEXT("to be"), f->table, NULL));
  expect_count(f, 0, 2, 8, 4);
  assert_ok(stl_index_next(f->query, TEXT("to"), f->table, NULL));
  assert_int_equal(stl_table_rows(f->table), 2);
  assert_text(f, STL_INDEX_NEXT_SYMBOL, 0, "be");
  assert_number(f, STL_INDEX_NEXT_PROBABILITY, 0, 2.0 / 3);
}

static void each_unit_has_its_own_idea_of_a_symbol(void **state) {
  /* e with a combining acute, NUL, and a flag made of two code points. */
  static const char text[] = "e\xCC\x81\0\xF0\x9F\x87\xAB\xF0\x9F\x87\xAE";
  static const char *const cases[][2] = {
      {"bytes", "12"}, {"chars", "4"}, {"graphemes", "3"}, {"tokens", "1"}};
  fixture *f = *state;
  assert_ok(stl_corpus_add_sequence(f->corpus, TEXT(text), NULL, NULL));
  for (size_t index = 0; index < sizeof cases / sizeof *cases; ++index) {
    set(f, "unit", cases[index][0]);
    learn(f, STL_KIND_INDEX);
    assert_fact(f, "symbols", cases[index][1]);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(the_papers_string_has_the_expected_probabilities),
      TEST(tokens_never_match_across_sequences),
      TEST(each_unit_has_its_own_idea_of_a_symbol),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
