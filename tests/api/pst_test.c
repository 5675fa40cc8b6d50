/* Probabilistic suffix trees, on examples worked by hand, and on the edges of valid input. */

#include <math.h>

#include "fixture.h"

/* In aabaab, a is followed by a and b alike and b always by a, so with a floor of 0.1:
 * P(a) = 4/6 * 0.8 + 0.1, P(a | a) = P(b | a) = 0.5, P(a | b) = 0.9 and P(b | b) = 0.1. */
static void learn_by_hand(fixture *f) {
  add(f, "aabaab", NULL);
  set(f, "select", "bejerano-yona");
  set(f, "smoothing", "floor");
  set(f, "gamma-min", "0.1");
  set(f, "max-depth", "1");
  set(f, "boundaries", "off");
  learn(f, STL_KIND_PST);
}

static void scores_and_predictions_match_a_hand_calculation(void **state) {
  fixture *f = *state;
  const double bits = -log2((4.0 / 6 * 0.8 + 0.1) * 0.5 * 0.1 * 0.9);
  learn_by_hand(f);
  assert_fact(f, "contexts", "3");
  assert_ok(stl_pst_score(f->query, TEXT("abba"), f->table, NULL));
  assert_integer(f, STL_PST_SCORE_SYMBOLS, 0, 4);
  assert_number(f, STL_PST_SCORE_BITS, 0, bits);
  assert_number(f, STL_PST_SCORE_BITS_PER_SYMBOL, 0, bits / 4);
  assert_number(f, STL_PST_SCORE_WORST_BITS, 0, -log2(0.1));
  assert_integer(f, STL_PST_SCORE_WORST_POSITION, 0, 3);

  const uint64_t offsets[] = {0, 2, 3};
  assert_ok(stl_pst_predict_batch(f->query, "aba", offsets, 2, 0, f->table, NULL));
  assert_int_equal(stl_table_rows(f->table), 4);
  assert_text(f, STL_PST_PREDICT_SYMBOL, 0, "a");
  assert_number(f, STL_PST_PREDICT_PROBABILITY, 0, 0.9);
  assert_integer(f, STL_PST_PREDICT_INPUT, 3, 1);
  assert_number(f, STL_PST_PREDICT_PROBABILITY, 3, 0.5);
}

static void an_unseen_symbol_costs_the_floor_and_clears_the_context(void **state) {
  fixture *f = *state;
  learn_by_hand(f);
  assert_ok(stl_pst_score_positions(f->query, TEXT("b?a"), f->table, NULL));
  assert_text(f, STL_PST_POSITION_SYMBOL, 1, "?");
  assert_integer(f, STL_PST_POSITION_KIND, 1, STL_SYMBOL_UNKNOWN);
  assert_number(f, STL_PST_POSITION_BITS, 1, -log2(0.1));
  assert_number(f, STL_PST_POSITION_BITS, 2, -log2(4.0 / 6 * 0.8 + 0.1));
}

static void an_empty_sequence_without_boundaries_has_no_mean(void **state) {
  fixture *f = *state;
  learn_by_hand(f);
  assert_ok(stl_pst_score(f->query, NULL, 0, f->table, NULL));
  assert_integer(f, STL_PST_SCORE_SYMBOLS, 0, 0);
  assert_number(f, STL_PST_SCORE_BITS, 0, 0);
  assert_number(f, STL_PST_SCORE_BITS_PER_SYMBOL, 0, NAN);
}

static void a_corpus_with_no_symbols_is_refused(void **state) {
  fixture *f = *state;
  assert_fails(f, stl_model_create(STL_KIND_PST, f->corpus, NULL, &f->model, &f->error),
               STL_ERROR_DATA, "empty");
  add(f, "", NULL);
  add(f, "NNN", NULL);
  set(f, "alphabet", "dna");
  assert_fails(f, stl_model_create(STL_KIND_PST, f->corpus, f->options, &f->model, &f->error),
               STL_ERROR_DATA, "empty");
}

static void a_corpus_of_one_symbol_predicts_it_and_allows_others(void **state) {
  fixture *f = *state;
  add(f, "a", NULL);
  set(f, "boundaries", "off");
  learn(f, STL_KIND_PST);
  assert_ok(stl_pst_predict(f->query, TEXT("a"), 0, f->table, NULL));
  assert_int_equal(stl_table_rows(f->table), 2);
  assert_text(f, STL_PST_PREDICT_SYMBOL, 0, "a");
  assert_integer(f, STL_PST_PREDICT_KIND, 1, STL_SYMBOL_UNKNOWN);
  assert_ok(stl_pst_score(f->query, TEXT("xyz"), f->table, NULL));
  assert_true(isfinite(stl_table_numbers(f->table, STL_PST_SCORE_BITS)[0]));
}

static void floors_that_add_up_to_one_are_refused(void **state) {
  fixture *f = *state;
  add(f, "abc", NULL);
  set(f, "smoothing", "floor");
  set(f, "gamma-min", "0.25");
  assert_fails(f, stl_model_create(STL_KIND_PST, f->corpus, f->options, &f->model, &f->error),
               STL_ERROR_OPTION, "must be below 0.25");
  set(f, "boundaries", "off");
  learn(f, STL_KIND_PST);
}

static void invalid_utf8_is_refused_unless_symbols_are_bytes(void **state) {
  fixture *f = *state;
  const uint64_t offsets[] = {0, 2, 4};
  add(f, "ok", NULL);
  learn(f, STL_KIND_PST);
  assert_fails(f, stl_pst_score_batch(f->query, "ok\xC0\xAF", offsets, 2, f->table, &f->error),
               STL_ERROR_DATA, "sequence 2: invalid UTF-8");
  add(f, "\xED\xA0\x80", NULL);
  stl_model_destroy(f->model);
  assert_fails(f, stl_model_create(STL_KIND_PST, f->corpus, NULL, &f->model, &f->error),
               STL_ERROR_DATA, "sequence 2: invalid UTF-8");
  set(f, "unit", "bytes");
  learn(f, STL_KIND_PST);
  assert_fact(f, "alphabet-size", "5");
}

static void ambiguity_codes_are_skipped_but_keep_their_positions(void **state) {
  fixture *f = *state;
  add(f, "acguacguNNacgu", NULL);
  set(f, "alphabet", "dna");
  set(f, "boundaries", "off");
  learn(f, STL_KIND_PST);
  assert_fact(f, "symbols", "12");
  assert_ok(stl_pst_score(f->query, TEXT("nRACGG"), f->table, NULL));
  assert_integer(f, STL_PST_SCORE_SYMBOLS, 0, 4);
  assert_integer(f, STL_PST_SCORE_WORST_POSITION, 0, 6);
  add(f, "ACGE", NULL);
  set(f, "alphabet", "dna");
  stl_model *other = NULL;
  assert_fails(f, stl_model_create(STL_KIND_PST, f->corpus, f->options, &other, &f->error),
               STL_ERROR_DATA, "'E' at position 4");
}

static void labels_are_ranked_with_margins_and_can_be_chosen(void **state) {
  fixture *f = *state;
  add(f, "abababab", "alternating");
  add(f, "aaaabbbb", "runs");
  learn(f, STL_KIND_PST);
  assert_ok(stl_pst_classify(f->query, TEXT("aaabbb"), 0, f->table, NULL));
  assert_text(f, STL_PST_CLASSIFY_LABEL, 0, "runs");
  assert_text(f, STL_PST_CLASSIFY_LABEL, 1, "alternating");
  const double best = stl_table_numbers(f->table, STL_PST_CLASSIFY_BITS_PER_SYMBOL)[0];
  const double second = stl_table_numbers(f->table, STL_PST_CLASSIFY_BITS_PER_SYMBOL)[1];
  assert_number(f, STL_PST_CLASSIFY_MARGIN, 0, second - best);
  assert_number(f, STL_PST_CLASSIFY_MARGIN, 1, NAN);
  assert_fails(f, stl_pst_predict(f->query, TEXT("a"), 1, f->table, &f->error), STL_ERROR_OPTION,
               "'alternating', 'runs'");

  stl_query_destroy(f->query);
  set(f, "label", "other");
  assert_fails(f, stl_query_create(f->model, f->options, &f->query, &f->error), STL_ERROR_OPTION,
               "no label 'other'");
  set(f, "label", "alternating");
  assert_ok(stl_query_create(f->model, f->options, &f->query, NULL));
  assert_ok(stl_pst_score(f->query, TEXT("aaabbb"), f->table, NULL));
  assert_number(f, STL_PST_SCORE_BITS_PER_SYMBOL, 0, second);
}

static void labels_must_be_on_all_sequences_or_none(void **state) {
  fixture *f = *state;
  stl_model *other = NULL;
  learn_by_hand(f);
  assert_fails(f, stl_pst_classify(f->query, TEXT("a"), 1, f->table, &f->error), STL_ERROR_KIND,
               "no labels");
  add(f, "ab", "one");
  assert_fails(f, stl_model_create(STL_KIND_PST, f->corpus, NULL, &other, &f->error),
               STL_ERROR_DATA, "all or none");
}

static void a_stream_joins_a_split_character_and_survives_bad_bytes(void **state) {
  fixture *f = *state;
  stl_pst_stream *stream = NULL;
  add(f, "\xC3\xA9x\xC3\xA9x\xC3\xA9xeyeyey", NULL);
  learn(f, STL_KIND_PST);
  assert_ok(stl_pst_stream_create(f->model, NULL, &stream, NULL));
  assert_ok(stl_pst_stream_feed(stream, TEXT("ye"), NULL));
  assert_ok(stl_pst_stream_predict(stream, 1, f->table, NULL));
  assert_text(f, STL_PST_PREDICT_SYMBOL, 0, "y");
  assert_fails(f, stl_pst_stream_feed(stream, TEXT("x\xFF"), &f->error), STL_ERROR_DATA,
               "invalid UTF-8");
  assert_ok(stl_pst_stream_feed(stream, TEXT("\xCC"), NULL));
  assert_ok(stl_pst_stream_feed(stream, TEXT("\x81"), NULL));
  assert_ok(stl_pst_stream_predict(stream, 1, f->table, NULL));
  assert_text(f, STL_PST_PREDICT_SYMBOL, 0, "x");
  assert_ok(stl_pst_stream_score(stream, 0, f->table, NULL));
  assert_integer(f, STL_PST_SCORE_SYMBOLS, 0, 2);
  stl_pst_stream_reset(stream);
  assert_ok(stl_pst_stream_score(stream, 1, f->table, NULL));
  assert_integer(f, STL_PST_SCORE_SYMBOLS, 0, 1);
  stl_pst_stream_destroy(stream);
}

static void a_sample_depends_only_on_its_seed_and_number(void **state) {
  fixture *f = *state;
  char third[41] = {0};
  size_t size = 0;
  learn_by_hand(f);
  assert_ok(stl_pst_sample(f->query, 5, 0, 3, 40, f->table, NULL));
  const char *text = stl_table_text(f->table, STL_PST_SAMPLE_SEQUENCE, 2, &size);
  assert_int_equal(size, 40);
  for (size_t index = 0; index < size; ++index) third[index] = text[index];
  assert_integer(f, STL_PST_SAMPLE_ENDED, 2, 0);
  assert_ok(stl_pst_sample(f->query, 5, 2, 1, 40, f->table, NULL));
  assert_text(f, STL_PST_SAMPLE_SEQUENCE, 0, third);
  assert_ok(stl_pst_sample(f->query, 6, 2, 1, 40, f->table, NULL));
  assert_memory_not_equal(stl_table_text(f->table, STL_PST_SAMPLE_SEQUENCE, 0, &size), third, 40);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(scores_and_predictions_match_a_hand_calculation),
      TEST(an_unseen_symbol_costs_the_floor_and_clears_the_context),
      TEST(an_empty_sequence_without_boundaries_has_no_mean),
      TEST(a_corpus_with_no_symbols_is_refused),
      TEST(a_corpus_of_one_symbol_predicts_it_and_allows_others),
      TEST(floors_that_add_up_to_one_are_refused),
      TEST(invalid_utf8_is_refused_unless_symbols_are_bytes),
      TEST(ambiguity_codes_are_skipped_but_keep_their_positions),
      TEST(labels_are_ranked_with_margins_and_can_be_chosen),
      TEST(labels_must_be_on_all_sequences_or_none),
      TEST(a_stream_joins_a_split_character_and_survives_bad_bytes),
      TEST(a_sample_depends_only_on_its_seed_and_number),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
