/* Times scoring for tests/bench/binding_speed.py. Usage: speed MODEL READS */

#include <stdio.h>
#include <stdlib.h>
#include <strlearn/strlearn.h>
#include <time.h>

enum { kRounds = 60 };

static stl_query *query;
static stl_table *reads;
static stl_table *rows;

static void check(stl_status status) {
  if (status != STL_OK) exit(1);
}

static void score_batch(void) {
  const uint64_t *offsets = NULL;
  const char *texts = stl_table_texts(reads, STL_SEQUENCE_TEXT, &offsets);
  check(stl_pst_score_batch(query, texts, offsets, stl_table_rows(reads), rows, NULL));
}

static void score_singly(void) {
  for (int call = 0; call < 1000; ++call) check(stl_pst_score(query, "ACGT", 4, rows, NULL));
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void report(const char *name, void (*work)(void)) {
  double best = 1e9;
  for (int round = 0; round < kRounds; ++round) {
    const double start = now();
    work();
    const double taken = now() - start;
    if (taken < best) best = taken;
  }
  printf("%s %.9f\n", name, best);
}

int main(int argc, char **argv) {
  stl_model *model = NULL;
  stl_reader *reader = NULL;
  if (argc != 3) return 2;
  check(stl_model_load(argv[1], NULL, &model, NULL) ||
        stl_query_create(model, NULL, &query, NULL) || stl_table_create(&reads, NULL) ||
        stl_table_create(&rows, NULL) || stl_reader_open_sequences(argv[2], NULL, &reader, NULL) ||
        stl_reader_next(reader, 0, reads, NULL));
  printf("reads %zu\n", stl_table_rows(reads));
  report("packed", score_batch);
  report("single", score_singly);
  return 0;
}
