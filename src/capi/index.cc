#include <strlearn/index.h>

#include "capi/handles.h"

using namespace strlearn;
using namespace strlearn::capi;
using suffix::IndexQuery;
using Index = Asker<IndexQuery, store::Kind::kIndex>;

stl_status stl_index_count(stl_query *query, const char *word, size_t size, stl_table *result,
                           stl_error **error) {
  return stl_index_count_batch(query, word, alone(size).data(), 1, result, error);
}

stl_status stl_index_count_batch(stl_query *query, const char *words, const uint64_t *offsets,
                                 size_t count, stl_table *result, stl_error **error) {
  return Index::ask(
      query, words, offsets, count, result, error,
      [](IndexQuery &index, StringsView batch, Table &rows) { index.count(batch, rows); });
}

stl_status stl_index_next(stl_query *query, const char *word, size_t size, stl_table *result,
                          stl_error **error) {
  return Index::ask(
      query, word, alone(size).data(), 1, result, error,
      [](IndexQuery &index, StringsView batch, Table &rows) { index.next(batch[0], rows); });
}

stl_status stl_index_repeats(stl_query *query, uint64_t first, size_t count, stl_table *result,
                             stl_error **error) {
  return fill(result, error,
              [&](Table &rows) { Index::engine(query).repeats(first, count, rows); });
}
