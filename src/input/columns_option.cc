#include "input/columns_option.h"

#include <algorithm>
#include <charconv>

#include "base/scan.h"
#include "base/strings.h"

namespace strlearn::input {
namespace {

constexpr std::string_view kNone = "none";

bool is_name(std::string_view column) { return !is_digits(column) && column != kNone; }

// Case counts only where two names differ in nothing else.
std::optional<size_t> find_name(const Row &header, std::string_view name) {
  auto found = std::ranges::find(header.cells, name);
  if (found == header.cells.end())
    found = std::ranges::find(header.cells, ascii_lower(name), ascii_lower);
  if (found == header.cells.end()) return std::nullopt;
  return found - header.cells.begin();
}

size_t find_column(const Source &source, const TableLayout &layout, std::string_view column) {
  const std::string start = "option 'columns' names the column " + quote(column) + ", but ";
  if (is_name(column)) {
    if (const std::optional<size_t> found = find_name(layout.header, column)) return *found;
    if (layout.header.cells.empty()) {
      source.fail(1, start + "there is no header row with that name; give its number from 1",
                  Status::kOption);
    }
    std::string names;
    for (const std::string &name : layout.header.cells)
      names += (names.empty() ? "" : ", ") + quote(name);
    source.fail(layout.header.line, start + "the header has " + names, Status::kOption);
  }
  size_t widest = layout.width;
  for (const Row &row : layout.rows) widest = std::max(widest, row.cells.size());
  size_t number = 0;
  std::from_chars(column.data(), column.data() + column.size(), number);
  if (number == 0 || number > widest) {
    source.fail(layout.first_line,
                start + "the columns are numbered from 1 to " + std::to_string(widest) +
                    "; if the table has more, set delimiter",
                Status::kOption);
  }
  return number - 1;
}

}  // namespace

ColumnsOption::ColumnsOption(const Settings &settings, std::span<const Role> roles) {
  for (std::string_view rest = settings.text("columns"); !rest.empty();) {
    const std::string_view entry = take_until(rest, ',');
    std::string_view column = entry;
    const auto role = std::ranges::find(roles, trimmed(take_until(column, '=')), role_name);
    if (role == roles.end() || trimmed(column).empty()) {
      std::string names;
      for (const Role each : roles) names.append(names.empty() ? "" : ", ").append(role_name(each));
      throw Error(Status::kOption,
                  "option 'columns' takes ROLE=NAME or ROLE=N, where the roles are " + names +
                      "; not " + quote(entry));
    }
    if (std::ranges::find(entries_, *role, &Entry::role) != entries_.end())
      throw Error(Status::kOption, "option 'columns' names " + quote(role_name(*role)) + " twice");
    entries_.push_back({*role, trimmed(column)});
  }
}

bool ColumnsOption::uses_names() const {
  return std::ranges::any_of(entries_, is_name, &Entry::column);
}

bool ColumnsOption::is_header(const Row &row) const {
  return std::ranges::any_of(entries_, [&](const Entry &entry) {
    return is_name(entry.column) && find_name(row, entry.column);
  });
}

void ColumnsOption::apply(const Source &source, TableLayout &layout) const {
  if (layout.width == 0) return;  // an empty file
  for (const auto &[role, column] : entries_) {
    layout.is_none[role] = column == kNone;
    if (column != kNone) layout.columns[role] = find_column(source, layout, column);
  }
}

}  // namespace strlearn::input
