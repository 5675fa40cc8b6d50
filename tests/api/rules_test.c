/* Rewrite rules through the C API. */

#include "fixture.h"

static void add_pair(fixture *f, const char *source, const char *target) {
  assert_ok(stl_corpus_add_pair(f->corpus, source, strlen(source), target, strlen(target), NULL));
}

static void compile(fixture *f, const char *rules) {
  assert_ok(stl_rules_compile(rules, strlen(rules), NULL, &f->model, NULL));
  assert_ok(stl_query_create(f->model, NULL, &f->query, NULL));
}

static void assert_rewrites(fixture *f, const char *source, const char *target) {
  assert_ok(stl_rules_apply(f->query, source, strlen(source), f->table, NULL));
  assert_text(f, STL_RULES_APPLY_OUTPUT, 0, target);
}

static void add_assimilations(fixture *f) {
  add_pair(f, "anpa", "ampa");
  add_pair(f, "onbo", "ombo");
  add_pair(f, "anta", "anta");
  add_pair(f, "onono", "onono");
  assert_ok(stl_corpus_add_class(f->corpus, "Labial", TEXT("p b f"), NULL));
}

static void the_best_rule_comes_with_its_evidence(void **state) {
  fixture *f = *state;
  add_assimilations(f);
  add_pair(f, "anpa", "ampa");
  add_pair(f, "unfu", "unfu");
  set(f, "family", "right");
  set(f, "top", "1");
  assert_ok(stl_rules_best(f->corpus, f->options, f->table, NULL));
  assert_int_equal(stl_table_rows(f->table), 1);
  assert_text(f, STL_RULES_BEST_RULE, 0, "n -> m / _ Labial");
  assert_integer(f, STL_RULES_BEST_POSITIVE, 0, 3);
  assert_integer(f, STL_RULES_BEST_NEGATIVE, 0, 1);
  assert_integer(f, STL_RULES_BEST_SCORE, 0, 2);
}

static void a_class_carries_a_rule_to_an_unseen_member(void **state) {
  fixture *f = *state;
  add_assimilations(f);
  learn(f, STL_KIND_RULES);
  assert_fact(f, "rules", "1");
  assert_rewrites(f, "énfé nt", "émfé nt");
  assert_rewrites(f, "", "");
  assert_ok(stl_query_evaluate(f->query, f->corpus, f->table, NULL));
  assert_text(f, STL_FIGURE_KEY, 2, "accuracy");
  assert_number(f, STL_FIGURE_VALUE, 2, 1);
}

static void rules_feed_and_bleed_in_order_and_explain_themselves(void **state) {
  fixture *f = *state;
  compile(f, "t -> d / a _ a\nd -> 0 / _ a #\nt -> t+s\n");
  assert_rewrites(f, "tata", "tsaa");
  assert_ok(stl_rules_explain(f->query, TEXT("tata"), f->table, NULL));
  assert_int_equal(stl_table_rows(f->table), 3);
  assert_integer(f, STL_RULES_EXPLAIN_NUMBER, 1, 2);
  assert_integer(f, STL_RULES_EXPLAIN_POSITION, 1, 3);
  assert_text(f, STL_RULES_EXPLAIN_BEFORE, 1, "d");
  assert_text(f, STL_RULES_EXPLAIN_AFTER, 1, "");
  assert_text(f, STL_RULES_EXPLAIN_AFTER, 2, "ts");
  assert_text(f, STL_RULES_EXPLAIN_RULE, 1, "d -> 0 / _ a #");
}

static void a_batch_keeps_nul_and_names_a_bad_string(void **state) {
  fixture *f = *state;
  const uint64_t offsets[] = {0, 3, 3, 4, 5};
  size_t size = 0;
  compile(f, "a -> b / \"\\x00\" _");
  assert_ok(stl_rules_apply_batch(f->query, "a\0aa", offsets, 3, f->table, NULL));
  assert_memory_equal(stl_table_text(f->table, 0, 0, &size), "a\0b", 3);
  assert_text(f, 0, 1, "");
  assert_text(f, 0, 2, "a");
  assert_fails(f, stl_rules_apply_batch(f->query, "a\0aa\xFF", offsets, 4, f->table, &f->error),
               STL_ERROR_DATA, "string 4: invalid UTF-8");
}

static void annotating_replaces_one_column(void **state) {
  fixture *f = *state;
  compile(f, "unit tokens\ncolumn XPOS\nstart unknown = N\nN[suffix=s] -> V / N _");
  assert_ok(stl_rules_annotate(
      f->query,
      TEXT("# c\r\n1\tNew York\t_\t_\t_\t_\t_\t_\t_\t_\r\n2\tsleeps\t_\t_\tx\t_\t_\t_\t_\t_"),
      f->table, NULL));
  assert_text(f, 0, 0,
              "# c\r\n1\tNew York\t_\t_\tN\t_\t_\t_\t_\t_\r\n2\tsleeps\t_\t_\tV\t_\t_\t_\t_\t_");
  assert_fails(f, stl_rules_annotate(f->query, TEXT("\n1\tword\n"), f->table, &f->error),
               STL_ERROR_DATA, "line 2: a CoNLL-U line has 10 columns");
}

static void a_reader_delivers_pairs_and_lone_sources(void **state) {
  fixture *f = *state;
  stl_reader *reader = NULL;
  write_file(f, TEXT("a\tb\n\nc, d\n"));
  assert_ok(stl_reader_open_pairs(f->path, NULL, &reader, NULL));
  assert_ok(stl_reader_next(reader, 0, f->table, NULL));
  stl_reader_destroy(reader);
  assert_text(f, STL_PAIR_TARGET, 0, "b");
  assert_text(f, STL_PAIR_SOURCE, 1, "c, d");
  assert_integer(f, STL_PAIR_LINE, 1, 3);
}

static void bad_requests_name_their_cause(void **state) {
  fixture *f = *state;
  assert_fails(f, stl_rules_best(f->corpus, NULL, f->table, &f->error), STL_ERROR_DATA, "no pairs");
  add_pair(f, "ab", "c");
  set(f, "family", "plain");
  assert_fails(f, stl_rules_best(f->corpus, f->options, f->table, &f->error), STL_ERROR_DATA,
               "1 pair of unequal length");
  set(f, "family", "left");
  set(f, "alternations", "0");
  assert_fails(f, stl_rules_best(f->corpus, f->options, f->table, &f->error), STL_ERROR_OPTION,
               "NP-hard");
  assert_fails(f, stl_rules_compile(TEXT("a -> b\né -> / _"), NULL, &f->model, &f->error),
               STL_ERROR_DATA, "line 2, column 6");
  compile(f, "a -> b");
  assert_fails(f, stl_pst_score(f->query, TEXT("a"), f->table, &f->error), STL_ERROR_KIND,
               "'rules'");
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(the_best_rule_comes_with_its_evidence),
                                     TEST(a_class_carries_a_rule_to_an_unseen_member),
                                     TEST(rules_feed_and_bleed_in_order_and_explain_themselves),
                                     TEST(a_batch_keeps_nul_and_names_a_bad_string),
                                     TEST(annotating_replaces_one_column),
                                     TEST(a_reader_delivers_pairs_and_lone_sources),
                                     TEST(bad_requests_name_their_cause)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
