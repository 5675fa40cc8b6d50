#include "input/table_reader.h"

#include <algorithm>
#include <set>

#include "base/scan.h"
#include "input/header_row.h"

namespace strlearn::input {
namespace {

// Where cells are separated by commas, a row that is too wide has a comma in a cell, and there is
// no telling in which. A tab in a cell is rare, so there the surplus is a further column.
bool has_stray_delimiter(const Row &row, const TableLayout &layout) {
  return (layout.has_fixed_width ||
          (layout.dialect.delimiter != '\t' && layout.dialect.delimiter != ' ')) &&
         row.filled() > layout.width && !layout.elastic;
}

// The cells that the elastic column takes besides its own.
size_t count_surplus(const Row &row, const TableLayout &layout) {
  return layout.elastic && row.filled() > layout.width ? row.filled() - layout.width : 0;
}

}  // namespace

TableReader::TableReader(Source &source, TableLayout layout)
    : source_(source), layout_(std::move(layout)), splitter_(layout_.dialect) {
  for (const Role role : layout_.roles)
    layout_.width = std::max(layout_.width, layout_.columns[role].value_or(0) + 1);
  announce();
  layout_.rows = {};
}

std::string TableReader::column_name(size_t column) const {
  const std::string_view name = layout_.header.cell(column);
  return name.empty() ? std::to_string(column + 1) : quote(name);
}

std::string TableReader::describe_roles() const {
  std::string text;
  for (const Role role : layout_.roles) {
    if (!layout_.columns[role]) continue;
    text.append(text.empty() ? "" : ", ").append(role_name(role)).append("=");
    text += column_name(*layout_.columns[role]);
  }
  return text;
}

// Empty unless these rows have text in a column without a role.
std::string TableReader::describe_dropped(std::span<const Row> rows) {
  constexpr size_t kMostNamed = 8;
  std::set<size_t> dropped;
  for (const Row &row : rows) {
    if (rows.size() > 1 && has_stray_delimiter(row, layout_)) continue;
    const size_t surplus = count_surplus(row, layout_);
    for (size_t column = 0; column + surplus < row.filled(); ++column) {
      if (layout_.is_free(column) &&
          !row.cells[column + (column > layout_.elastic ? surplus : 0)].empty())
        dropped.insert(column);
    }
  }
  if (dropped.empty()) return {};
  has_dropped_ = true;
  std::string text = dropped.size() == 1 ? "column " : "columns ";
  size_t named = 0;
  for (const size_t column : dropped) {
    if (named++ < kMostNamed) text += (named > 1 ? ", " : "") + column_name(column);
  }
  if (named > kMostNamed) text += " and " + std::to_string(named - kMostNamed) + " more";
  return text + (dropped.size() == 1 ? " is dropped" : " are dropped");
}

// Two words such as "wrong" and "right" may be a pair. Names for every role of other tables are
// not.
bool TableReader::is_header_sure() const {
  if (layout_.header.filled() < 2) return false;
  return std::ranges::all_of(layout_.roles, [&](Role role) {
    const std::optional<size_t> column = layout_.columns[role];
    if (!column) return true;
    const bool is_pair = role == Role::kSource || role == Role::kTarget;
    return layout_.named[role] &&
           (!is_pair || ascii_lower(layout_.header.cell(*column)) == role_name(role));
  });
}

void TableReader::announce() {
  const bool has_header = !layout_.header.cells.empty();
  const bool has_option = !source_.settings().text("columns").empty();
  const std::string dropped = describe_dropped(layout_.rows);
  std::string doubt;
  if (layout_.has_title) {
    doubt =
        "taken for a header row, and what is above it for a title; set header-row to off if they "
        "are data";
  } else if (has_header && !has_option && !source_.settings().is_on("header-row") &&
             !is_header_sure()) {
    doubt = "taken for a header row; set header-row to off if it is data";
  } else if (!has_header && !source_.is_for_queries() &&
             source_.settings().text("header-row") == "auto" &&
             stands_out_by_capitals(layout_.rows)) {
    doubt = "taken for data, though it may be a header row; set header-row to on or off";
  }
  const bool is_guessed = layout_.is_guessed && !has_option;
  if (doubt.empty() && dropped.empty() && !is_guessed) return;
  std::string message = doubt.empty() ? "read as " : doubt + "; read as ";
  message += describe_roles() + (layout_.dialect.delimiter == ' ' ? " between spaces" : "");
  if (!dropped.empty()) message += ", and " + dropped;
  if (!has_option) message += "; set columns to choose otherwise";
  source_.warn(has_header || layout_.rows.empty() ? std::max<uint64_t>(layout_.header.line, 1)
                                                  : layout_.rows[0].line,
               message);
}

bool TableReader::read_row() {
  TextInput &text = source_.text();
  row_.line = text.line();
  if (!text.read_line(line_)) return false;
  for (size_t bytes = 0;;) {
    switch (splitter_.feed(line_, row_.cells)) {
      case CellSplitter::Result::kRow:
        return true;
      case CellSplitter::Result::kTooWide:
        source_.fail(row_.line, "a row has at most 65,536 cells", Status::kLimit);
      case CellSplitter::Result::kStrayText:
        source_.fail(row_.line,
                     quote(row_.cells.back()) +
                         " follows a closing quote; set quoting to off if quotes are data");
      case CellSplitter::Result::kOpenQuote:
        bytes += line_.size() + 1;
        if (bytes > kMaxLineBytes || !text.read_line(line_)) {
          source_.fail(row_.line,
                       "a quoted cell is never closed; set quoting to off if quotes are data");
        }
    }
  }
}

// What the sample did not show.
void TableReader::doubt_row() {
  if (!has_dropped_) {
    if (const std::string dropped = describe_dropped({&row_, 1}); !dropped.empty()) {
      source_.warn(row_.line, "read as " + describe_roles() + ", and " + dropped +
                                  "; set columns to choose otherwise");
    }
  }
  if (!layout_.doubts_quotes) return;
  // A sentence may well be a quotation.
  const bool is_prose = source_.content() == Content::kSequences;
  const auto quoted = std::ranges::find_if(row_.cells, [&](std::string_view cell) {
    return is_in_quotes(cell) && (!is_prose || contains(cell, "\"\""));
  });
  if (quoted == row_.cells.end()) return;
  layout_.doubts_quotes = false;
  source_.warn(row_.line,
               "the quotes of " + quote(*quoted) + " are taken for data; set quoting to on or off");
}

bool TableReader::next_or_blank(Record &record) {
  // A title is no row, and may hold a stray quote.
  const uint64_t first_row =
      layout_.header.cells.empty() ? layout_.first_line : layout_.header.line;
  while (source_.text().line() < first_row && source_.text().read_line(line_)) {
  }
  while (true) {
    if (!read_row()) return false;
    if (row_.line < layout_.first_line) continue;
    if (is_blank() || row_.cells != layout_.header.cells) break;
    source_.warn(row_.line, "skipped, as it repeats the header row");
  }
  record.line = row_.line;
  if (is_blank()) return true;
  set_roles(record);
  // In a table of fixed width, the cells before the surplus are sound, and a query needs only
  // those.
  if (record.defect.empty() && !(layout_.has_fixed_width && has_stray_delimiter(row_, layout_)))
    doubt_row();
  return true;
}

void TableReader::set_roles(Record &record) const {
  const size_t surplus = count_surplus(row_, layout_);
  bool is_too_wide = has_stray_delimiter(row_, layout_);
  for (const Role role : layout_.roles) {
    const std::optional<size_t> column = layout_.columns[role];
    record[role] = column ? row_.cell(*column + (column > layout_.elastic ? surplus : 0)) : "";
    if (surplus == 0 || column != layout_.elastic) continue;
    const auto whole = splitter_.span(line_, row_, *column, *column + surplus);
    if (whole) record[role] = *whole;
    is_too_wide = !whole;
  }
  // A query is answered in any case, so there the surplus is dropped.
  record.defect =
      is_too_wide && !source_.is_for_queries() ? "with more cells than the other rows" : "";
}

bool TableReader::next(Record &record) {
  while (next_or_blank(record)) {
    if (!is_blank()) return true;
  }
  return false;
}

}  // namespace strlearn::input
