/* Inflection paradigms through the C API. */

#include "fixture.h"

static void add_verb(fixture *f, const char *lemma, const char *past) {
  assert_ok(
      stl_corpus_add_form(f->corpus, lemma, strlen(lemma), lemma, strlen(lemma), "V;NFIN", NULL));
  assert_ok(
      stl_corpus_add_form(f->corpus, lemma, strlen(lemma), past, strlen(past), "V;PST", NULL));
}

static void learn_verbs(fixture *f) {
  add_verb(f, "ring", "rang");
  add_verb(f, "sing", "sang");
  add_verb(f, "walk", "walked");
  add_verb(f, "talk", "talked");
  add_verb(f, "jump", "jumped");
  learn(f, STL_KIND_PARADIGM);
  assert_fact(f, "paradigms", "2");
}

static void a_new_lemma_gets_ranked_tables_and_a_known_one_its_own(void **state) {
  fixture *f = *state;
  learn_verbs(f);
  assert_ok(stl_paradigm_inflect(f->query, TEXT("spring"), "PST", 2, f->table, NULL));
  assert_text(f, STL_PARADIGM_INFLECT_FORM, 0, "sprang");
  assert_text(f, STL_PARADIGM_INFLECT_FORM, 1, "springed");
  assert_integer(f, STL_PARADIGM_INFLECT_RANK, 1, 2);
  assert_ok(stl_paradigm_inflect(f->query, TEXT("sing"), NULL, 5, f->table, NULL));
  assert_int_equal(stl_table_rows(f->table), 2);
  assert_number(f, STL_PARADIGM_INFLECT_SCORE, 1, 1);
  assert_ok(stl_paradigm_inflect(f->query, TEXT("sing"), "N", 1, f->table, NULL));
  assert_text(f, STL_PARADIGM_INFLECT_FORM, 0, "");
}

static void completing_takes_three_strings_a_cell(void **state) {
  fixture *f = *state;
  const uint64_t offsets[] = {0, 5, 5, 10};
  learn_verbs(f);
  assert_ok(stl_paradigm_complete(f->query, "stalkPST;V", offsets, 3, f->table, NULL));
  assert_text(f, STL_PARADIGM_COMPLETE_FORM, 0, "stalked");
  assert_fails(f, stl_paradigm_complete(f->query, "stalk", offsets, 2, f->table, &f->error),
               STL_ERROR_ARGUMENT, "three strings");
}

static void a_known_word_is_analysed_before_any_guess(void **state) {
  fixture *f = *state;
  learn_verbs(f);
  assert_ok(stl_paradigm_analyze(f->query, TEXT("rang"), 0, f->table, NULL));
  assert_int_equal(stl_table_rows(f->table), 2);
  assert_text(f, STL_PARADIGM_ANALYZE_LEMMA, 0, "ring");
  assert_number(f, STL_PARADIGM_ANALYZE_SCORE, 0, 1);
  assert_text(f, STL_PARADIGM_ANALYZE_TAGS, 1, "V;NFIN");
}

static void generating_and_matching_are_inverse(void **state) {
  fixture *f = *state;
  const uint64_t offsets[] = {0, 2, 3};
  learn_verbs(f);
  assert_ok(stl_paradigm_generate(f->query, "swm", offsets, 2, 2, f->table, NULL));
  assert_text(f, STL_PARADIGM_GENERATE_FORM, 1, "swam");
  assert_ok(stl_paradigm_match(f->query, TEXT("swam"), 0, f->table, NULL));
  assert_int_equal(stl_table_rows(f->table), 3);
  assert_integer(f, STL_PARADIGM_MATCH_PARADIGM, 1, 2);
  assert_text(f, STL_PARADIGM_MATCH_VALUE, 1, "sw");
  assert_text(f, STL_PARADIGM_MATCH_VALUE, 2, "m");
  assert_fails(f, stl_paradigm_generate(f->query, "swm", offsets, 1, 2, f->table, &f->error),
               STL_ERROR_DATA, "needs 2 values");
  assert_fails(f, stl_paradigm_generate(f->query, "swm", offsets, 1, 3, f->table, &f->error),
               STL_ERROR_DATA, "no paradigm 3");
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(a_new_lemma_gets_ranked_tables_and_a_known_one_its_own),
                                     TEST(completing_takes_three_strings_a_cell),
                                     TEST(a_known_word_is_analysed_before_any_guess),
                                     TEST(generating_and_matching_are_inverse)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
