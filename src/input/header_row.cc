#include "input/header_row.h"

#include <algorithm>
#include <set>

#include "base/scan.h"
#include "base/utf8.h"
#include "input/counts.h"
#include "text/letter_case.h"

namespace strlearn::input {
namespace {

// The header is among this many rows; those above it are a title.
constexpr size_t kHeadRows = 10;

size_t count_filled(const Row &row) {
  return row.cells.size() - static_cast<size_t>(std::ranges::count(row.cells, ""));
}

// Whether some column holds numbers in every row below, as words above them would not.
bool heads_numbers(const Row &row, std::span<const Row> below) {
  for (size_t column = 0; column < row.filled() && !below.empty(); ++column) {
    if (!row.cells[column].empty() &&
        std::ranges::all_of(below, [&](const Row &each) { return is_count(each.cell(column)); }))
      return true;
  }
  return false;
}

bool is_capitalised(const Row &row) {
  return row.filled() > 1 && std::ranges::all_of(row.cells, [](std::string_view cell) {
           if (cell.empty()) return true;
           const Decoded first = decode_utf8(cell);
           return first.length > 0 &&
                  text::kind_of(first.code_point) == text::CharacterKind::kUpper;
         });
}

}  // namespace

bool stands_out_by_capitals(std::span<const Row> rows) {
  // In running text, about one word in ten has a capital, and the first usually does.
  constexpr size_t kRowsPerCapital = 20;
  if (rows.size() < 3 || !is_capitalised(rows[0]) || rows[0].cells[0] == rows[0].cells[1])
    return false;
  const auto others = static_cast<size_t>(std::ranges::count_if(rows.subspan(1), is_capitalised));
  return others * kRowsPerCapital < rows.size();
}

bool HeaderFinder::is_header(const Row &row, std::span<const Row> below) const {
  if (option_.is_header(row)) return true;
  std::set<std::string> names;
  for (const std::string &cell : row.cells) {
    if (is_count(cell)) return false;
    if (!cell.empty()) names.insert(ascii_lower(cell));
  }
  if (names.size() < count_filled(row)) return false;
  // pandas gives the column of its row numbers no name.
  if (names.size() > 1 && row.cells[0].empty() && !below.empty() &&
      std::ranges::all_of(below, [](const Row &each) { return is_digits(each.cell(0)); }))
    return true;
  const bool all_known = std::ranges::all_of(names, is_column_name);
  if (all_known && names.size() > 1) return true;
  const Columns columns = match_names(row.cells, shape_.roles);
  const auto matched =
      std::ranges::count_if(shape_.roles, [&](Role role) { return columns[role].has_value(); });
  const bool is_named_table = source_.is_named(".csv .tsv");
  if (names.size() == 1) return matched == 1 && all_known && is_named_table && shape_.needed == 1;
  // A line of prose may hold usual names between its commas.
  if (!is_named_table && std::ranges::any_of(names, [](auto &name) { return contains(name, " "); }))
    return false;
  // One usual name may be data, such as the word "text", so it needs support.
  return matched > 1 || (matched == 1 && heads_numbers(row, below)) ||
         (columns[Role::kText] && is_named_table &&
          ascii_lower(row.cell(*columns[Role::kText])) == role_name(Role::kText));
}

std::optional<size_t> HeaderFinder::recognize(std::span<const Row> rows) const {
  if (source_.settings().text("header-row") == "off") return std::nullopt;
  // A title is narrower than its table.
  size_t widest = 0;
  for (size_t place = 0; place < std::min(rows.size(), kHeadRows); ++place) {
    const size_t filled = count_filled(rows[place]);
    if (filled > widest && is_header(rows[place], rows.subspan(place + 1))) return place;
    widest = std::max(widest, filled);
  }
  return std::nullopt;
}

std::optional<size_t> HeaderFinder::find(std::span<const Row> rows) const {
  const std::optional<size_t> known = recognize(rows);
  const std::string_view asked = source_.settings().text("header-row");
  if (known || rows.empty() || asked == "off" || (asked == "auto" && !option_.uses_names()))
    return known;
  const auto head = rows.first(std::min(rows.size(), kHeadRows));
  const auto full = std::ranges::find_if(
      head, [&](const Row &row) { return count_filled(row) >= shape_.needed; });
  return full == head.end() ? 0 : full - head.begin();
}

}  // namespace strlearn::input
