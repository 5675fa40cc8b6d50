#include "capi/boundary.h"

using strlearn::ColumnType;
using strlearn::Table;

namespace {

static_assert(static_cast<stl_type>(ColumnType::kInteger) == STL_TYPE_INTEGER &&
              static_cast<stl_type>(ColumnType::kText) == STL_TYPE_TEXT);

const Table::Column *find(const stl_table *table, size_t column, stl_type type) {
  return stl_table_column_type(table, column) == type ? &table->value.column(column) : nullptr;
}

}  // namespace

stl_status stl_table_create(stl_table **table, stl_error **error) {
  return strlearn::capi::create(table, error, [] { return new stl_table; });
}

void stl_table_destroy(stl_table *table) { delete table; }

size_t stl_table_rows(const stl_table *table) { return table != nullptr ? table->value.rows() : 0; }

size_t stl_table_columns(const stl_table *table) {
  return table != nullptr ? table->value.specs().size() : 0;
}

const char *stl_table_column_name(const stl_table *table, size_t column) {
  return column < stl_table_columns(table) ? table->value.specs()[column].name : nullptr;
}

stl_type stl_table_column_type(const stl_table *table, size_t column) {
  return column < stl_table_columns(table)
             ? static_cast<stl_type>(table->value.specs()[column].type)
             : 0;
}

const int64_t *stl_table_integers(const stl_table *table, size_t column) {
  const Table::Column *found = find(table, column, STL_TYPE_INTEGER);
  return found != nullptr ? found->integers.data() : nullptr;
}

const double *stl_table_numbers(const stl_table *table, size_t column) {
  const Table::Column *found = find(table, column, STL_TYPE_NUMBER);
  return found != nullptr ? found->numbers.data() : nullptr;
}

const char *stl_table_text(const stl_table *table, size_t column, size_t row, size_t *size) {
  const Table::Column *found =
      row < stl_table_rows(table) ? find(table, column, STL_TYPE_TEXT) : nullptr;
  const std::string_view text = found != nullptr ? found->texts[row] : std::string_view();
  if (size != nullptr) *size = text.size();
  return text.data();
}

const char *stl_table_texts(const stl_table *table, size_t column, const uint64_t **offsets) {
  const Table::Column *found = find(table, column, STL_TYPE_TEXT);
  if (offsets != nullptr)
    *offsets = found != nullptr ? found->texts.view().offsets().data() : nullptr;
  return found != nullptr ? found->texts.data() : nullptr;
}
