/* Learns a class from each training file, saves the model, loads it again, and counts the test
 * sequences that it gives the name of their own file.
 *
 *   classify protein families.stl train/kinase.fa train/globin.fa -- test/kinase.fa test/globin.fa
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strlearn/strlearn.h>

static stl_error *error;

static void check(stl_status status) {
  if (status == STL_OK) return;
  fprintf(stderr, "classify: %s\n", stl_error_message(error));
  exit(1);
}

static const char *file_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash != NULL ? slash + 1 : path;
}

static void learn_and_save(const char *alphabet, const char *model_path, char **files, int count) {
  stl_corpus *corpus = NULL;
  stl_options *options = NULL;
  stl_model *model = NULL;
  check(stl_corpus_create(&corpus, &error));
  for (int file = 0; file < count; ++file) {
    check(stl_corpus_read_sequences(corpus, files[file], file_name(files[file]), NULL, &error));
  }
  check(stl_options_create(&options, &error));
  check(stl_options_set(options, "alphabet", alphabet, &error));
  check(stl_options_set(options, "threads", "0", &error));
  check(stl_model_create(STL_KIND_PST, corpus, options, &model, &error));
  check(stl_model_save(model, model_path, &error));
  stl_model_destroy(model);
  stl_options_destroy(options);
  stl_corpus_destroy(corpus);
}

/* A reader's text column is a batch, so it goes to the classifier as it is. */
static void classify_file(stl_query *query, const char *path, size_t *right, size_t *total) {
  stl_reader *reader = NULL;
  stl_table *records = NULL;
  stl_table *answers = NULL;
  const char *name = file_name(path);
  check(stl_reader_open_sequences(path, NULL, &reader, &error));
  check(stl_table_create(&records, &error));
  check(stl_table_create(&answers, &error));
  do {
    const uint64_t *offsets = NULL;
    check(stl_reader_next(reader, 0, records, &error));
    const char *texts = stl_table_texts(records, STL_SEQUENCE_TEXT, &offsets);
    check(
        stl_pst_classify_batch(query, texts, offsets, stl_table_rows(records), 1, answers, &error));
    for (size_t row = 0; row < stl_table_rows(answers); ++row, ++*total) {
      size_t size = 0;
      const char *label = stl_table_text(answers, STL_PST_CLASSIFY_LABEL, row, &size);
      if (size == strlen(name) && memcmp(label, name, size) == 0) ++*right;
    }
  } while (stl_table_rows(records) > 0);
  stl_table_destroy(answers);
  stl_table_destroy(records);
  stl_reader_destroy(reader);
}

int main(int argc, char **argv) {
  int divider = 3;
  while (divider < argc && strcmp(argv[divider], "--") != 0) ++divider;
  if (divider >= argc) {
    fputs("usage: classify observed|dna|protein MODEL TRAINING-FILE... -- TEST-FILE...\n", stderr);
    return 2;
  }
  learn_and_save(argv[1], argv[2], argv + 3, divider - 3);

  stl_model *model = NULL;
  stl_query *query = NULL;
  size_t right = 0;
  size_t total = 0;
  check(stl_model_load(argv[2], NULL, &model, &error));
  check(stl_query_create(model, NULL, &query, &error));
  for (int file = divider + 1; file < argc; ++file)
    classify_file(query, argv[file], &right, &total);
  printf("%zu of %zu right\n", right, total);
  stl_query_destroy(query);
  stl_model_destroy(model);
  return 0;
}
