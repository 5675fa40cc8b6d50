/* Fuzzy correction through the C API. */

#include "fixture.h"

static void learn_words(fixture *f) {
  assert_ok(stl_corpus_add_word(f->corpus, TEXT("cat"), 1, NULL));
  assert_ok(stl_corpus_add_word(f->corpus, TEXT("eat"), 5, NULL));
  assert_ok(stl_corpus_add_word(f->corpus, TEXT("cart"), 2, NULL));
  set(f, "substitute", "0.25");
  set(f, "extra", "0.125");
  set(f, "missing", "0.5");
  set(f, "transpose", "0.75");
  set(f, "prior-weight", "1");
  learn(f, STL_KIND_FUZZY);
}

static void a_word_comes_first_and_the_rest_by_score(void **state) {
  fixture *f = *state;
  learn_words(f);
  assert_ok(stl_fuzzy_correct(f->query, TEXT("cat"), 0, f->table, NULL));
  assert_text(f, STL_FUZZY_CORRECT_WORD, 0, "cat");
  assert_number(f, STL_FUZZY_CORRECT_SCORE, 0, 1.0 / 8);
  assert_text(f, STL_FUZZY_CORRECT_WORD, 1, "eat");
  assert_number(f, STL_FUZZY_CORRECT_SCORE, 1, 0.25 * 5 / 8);
  assert_number(f, STL_FUZZY_CORRECT_MEMBERSHIP, 2, 0.5);
  assert_ok(stl_fuzzy_correct(f->query, TEXT("crats"), 1, f->table, NULL));
  assert_number(f, STL_FUZZY_CORRECT_MEMBERSHIP, 0, 0.75 * 0.125);
}

static void a_fuzzy_string_is_arrays_or_json(void **state) {
  fixture *f = *state;
  const char *json = "[[[\"c\",0.9],[\"e\",0.4]],[[\"a\",1]],[[\"t\",1]]]";
  const uint64_t whole[] = {0, strlen(json)};
  const uint64_t offsets[] = {0, 1, 2, 3, 4};
  const uint64_t positions[] = {0, 0, 1, 2};
  const double memberships[] = {0.9, 0.4, 1, 1, 1.5};
  learn_words(f);
  assert_ok(stl_fuzzy_correct_uncertain(f->query, "ceat", offsets, 4, positions, memberships, 1,
                                        f->table, NULL));
  assert_number(f, STL_FUZZY_CORRECT_SCORE, 0, 0.4 * 5 / 8);
  assert_ok(stl_fuzzy_correct_json_batch(f->query, json, whole, 1, 1, f->table, NULL));
  assert_number(f, STL_FUZZY_CORRECT_SCORE, 0, 0.4 * 5 / 8);
  assert_fails(f,
               stl_fuzzy_correct_uncertain(f->query, "ceat", offsets, 4, positions, memberships + 1,
                                           1, f->table, &f->error),
               STL_ERROR_DATA, "is 1.5");
  assert_fails(f,
               stl_fuzzy_correct_uncertain(f->query, "ceat", offsets, 2, positions + 2, memberships,
                                           1, f->table, &f->error),
               STL_ERROR_ARGUMENT, "start at 0");
}

static void fixing_keeps_everything_but_the_word(void **state) {
  fixture *f = *state;
  learn_words(f);
  assert_ok(stl_fuzzy_fix(f->query, TEXT("Crat,\r\n\t(crat) crat.org"), f->table, NULL));
  assert_text(f, STL_FUZZY_FIX_TEXT, 0, "Cart,\r\n\t(cart) crat.org");
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(a_word_comes_first_and_the_rest_by_score),
                                     TEST(a_fuzzy_string_is_arrays_or_json),
                                     TEST(fixing_keeps_everything_but_the_word)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
