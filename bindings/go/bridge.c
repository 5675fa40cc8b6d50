#include "bridge.h"

#include <string.h>

#include "_cgo_export.h"

void bridge_describe(const stl_table *table, bridge_view *view) {
  memset(view, 0, sizeof *view);
  view->rows = stl_table_rows(table);
  for (size_t index = 0; index < stl_table_columns(table) && index < BRIDGE_MOST_COLUMNS; ++index) {
    bridge_column *column = &view->columns[index];
    const stl_type type = stl_table_column_type(table, index);
    column->name = stl_table_column_name(table, index);
    column->name_size = strlen(column->name);
    if (type == STL_TYPE_INTEGER) column->values = stl_table_integers(table, index);
    if (type == STL_TYPE_NUMBER) column->values = stl_table_numbers(table, index);
    if (type == STL_TYPE_TEXT) column->values = stl_table_texts(table, index, &column->offsets);
  }
}

static int32_t on_progress(void *user, const char *stage, double fraction) {
  return strlearnProgress((uintptr_t)user, (char *)stage, fraction);
}

static void on_warning(void *user, const char *message) {
  strlearnWarning((uintptr_t)user, (char *)message);
}

static int32_t on_write(void *user, const char *bytes, size_t size) {
  return strlearnWrite((uintptr_t)user, (char *)bytes, size);
}

void bridge_listen(stl_options *options, uintptr_t listener) {
  stl_options_set_progress(options, on_progress, (void *)listener);
  stl_options_set_warning(options, on_warning, (void *)listener);
}

stl_status bridge_export(const stl_model *model, const stl_options *options, uintptr_t listener,
                         stl_error **error) {
  return stl_model_export(model, options, on_write, (void *)listener, error);
}
