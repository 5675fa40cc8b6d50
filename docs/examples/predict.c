#include <stdio.h>
#include <string.h>
#include <strlearn/strlearn.h>

int main(void) {
  const char *text = "she sells sea shells by the sea shore";
  stl_corpus *corpus = NULL;
  stl_model *model = NULL;
  stl_query *query = NULL;
  stl_table *rows = NULL;
  stl_error *error = NULL;

  const int failed = stl_corpus_create(&corpus, &error) ||
                     stl_corpus_add_sequence(corpus, text, strlen(text), NULL, &error) ||
                     stl_model_create(STL_KIND_PST, corpus, NULL, &model, &error) ||
                     stl_query_create(model, NULL, &query, &error) ||
                     stl_table_create(&rows, &error) ||
                     stl_pst_predict(query, "sea sh", 6, 2, rows, &error);
  if (failed) fprintf(stderr, "%s\n", stl_error_message(error));

  for (size_t row = 0; row < stl_table_rows(rows); ++row) {
    size_t size = 0;
    const char *symbol = stl_table_text(rows, STL_PST_PREDICT_SYMBOL, row, &size);
    const double probability = stl_table_numbers(rows, STL_PST_PREDICT_PROBABILITY)[row];
    printf("%.*s %.2f\n", (int)size, symbol, probability);
  }

  stl_error_destroy(error);
  stl_table_destroy(rows);
  stl_query_destroy(query);
  stl_model_destroy(model);
  stl_corpus_destroy(corpus);
  return failed;
}
