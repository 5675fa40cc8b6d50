#include "input/table_layout.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/scan.h"
#include "base/strings.h"
#include "input/columns_option.h"
#include "input/dialects.h"
#include "input/header_row.h"

namespace strlearn::input {
namespace {

// A row of one cell says little in a table that has wider ones. The narrowest width wins a tie.
size_t usual_width(std::span<const Row> rows) {
  std::map<size_t, size_t> counts;
  for (const Row &row : rows) ++counts[row.cells.size()];
  if (counts.size() > 1) counts.erase(1);
  return counts.empty() ? 0 : std::ranges::max_element(counts, {}, [](const auto &each) {
                                return each.second;
                              })->first;
}

// Leaves only the data in layout.rows.
void take_header(size_t place, TableLayout &layout) {
  layout.header = std::move(layout.rows[place]);
  layout.has_title = place > 0;
  layout.first_line = layout.header.line + 1;
  layout.rows.erase(layout.rows.begin(), layout.rows.begin() + static_cast<ptrdiff_t>(place) + 1);
  std::vector<std::string> &names = layout.header.cells;
  std::erase_if(layout.rows, [&](const Row &row) { return row.cells == names; });
  // R writes no name for its first column, which numbers the rows.
  if (layout.share_of_rows([&](const Row &row) {
        return row.filled() == names.size() + 1 && is_digits(row.cells[0]);
      }) == 1 &&
      layout.dialect.quoting)
    names.insert(names.begin(), "");
}

}  // namespace

bool TableLayout::is_free(size_t column) const {
  return std::ranges::none_of(roles, [&](Role role) { return columns[role] == column; });
}

void TableLayout::suggest(Role role, size_t column) {
  if (!columns[role] && !is_none[role] && is_free(column)) columns[role] = column;
}

void TableLayout::fill(std::initializer_list<Role> wanted) {
  for (const Role role : wanted) {
    for (size_t column = 0; column < header.cells.size(); ++column) {
      if (!is_bookkeeping(header.cells[column])) suggest(role, column);
    }
    for (size_t column = 0; column <= roles.size(); ++column) suggest(role, column);
  }
}

void TableLayout::let_take_rest(Role role) {
  if (!columns[role] || *columns[role] + 1 < header.cells.size() ||
      std::ranges::any_of(roles, [&](Role other) { return columns[other] > columns[role]; }))
    return;
  elastic = columns[role];
  width = *elastic + 1;
}

double TableLayout::share_of_rows(const std::function<bool(const Row &)> &holds) const {
  return static_cast<double>(std::ranges::count_if(rows, holds)) /
         static_cast<double>(std::max<size_t>(rows.size(), 1));
}

size_t TableLayout::count_distinct(size_t column) const {
  std::set<std::string_view> values;
  for (const Row &row : rows) values.insert(row.cell(column));
  return values.size();
}

bool TableLayout::is_ragged() const {
  // A few broken rows are usual in any table.
  return share_of_rows([&](const Row &row) { return row.cells.size() == width; }) < 0.9;
}

TableLayout survey_table(Source &source, const TableShape &shape) {
  const ColumnsOption option(source.settings(), shape.roles);
  const HeaderFinder finder(source, shape, option);
  const DialectChoice choice = choose_dialect(source, shape, finder);
  TableLayout layout;
  layout.roles = shape.roles;
  layout.dialect = choice.dialect;
  layout.is_guessed = choice.is_guessed;
  layout.doubts_quotes = choice.doubts_quotes;
  layout.first_line = choice.first_line;
  layout.rows = split_sample(source.sample(), layout.dialect).rows;
  std::erase_if(layout.rows,
                [&](const Row &row) { return row.filled() == 0 || row.line < layout.first_line; });
  if (const std::optional<size_t> place = finder.find(layout.rows)) take_header(*place, layout);
  layout.width =
      layout.header.cells.empty() ? usual_width(layout.rows) : layout.header.cells.size();

  option.apply(source, layout);
  const Columns matched = match_names(layout.header.cells, shape.roles);
  for (const Role role : shape.roles) {
    if (matched[role]) layout.suggest(role, *matched[role]);
    if (matched[role] == layout.columns[role]) layout.named[role] = matched[role];
  }
  return layout;
}

bool has_table_option(const Settings &settings) {
  return !settings.text("columns").empty() || settings.text("delimiter") != "auto" ||
         settings.is_on("header-row");
}

}  // namespace strlearn::input
