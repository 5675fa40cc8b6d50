// Splits lines into the cells of rows, with the quoting of spreadsheets (RFC 4180) or without.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace strlearn::input {

struct Dialect {
  char delimiter = '\t';  // a space stands for any run of blanks
  bool quoting = false;
  bool trim = true;
};

struct Row {
  // The number of cells up to the last that is not empty; 0 for a blank row.
  size_t filled() const;
  // Empty past the last cell.
  std::string_view cell(size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }

  std::vector<std::string> cells;
  uint64_t line = 0;
};

class CellSplitter {
 public:
  enum class Result : uint8_t {
    kRow,
    kOpenQuote,  // the row goes on in the next line
    kStrayText,  // the last cell holds text that follows a closing quote
    kTooWide,
  };
  static constexpr size_t kMaxCells = size_t{1} << 16U;

  explicit CellSplitter(Dialect dialect) : dialect_(dialect) {}

  // Replaces `cells`, or after kOpenQuote adds to them.
  Result feed(std::string_view line, std::vector<std::string> &cells);
  // The part of `line`, which was last fed and gave `row`, from cell `first` to cell `last`.
  // Nothing if the row has a quoted cell.
  std::optional<std::string_view> span(std::string_view line, const Row &row, size_t first,
                                       size_t last) const;

 private:
  size_t end_of_cell(std::string_view line, size_t place) const;
  bool read_quoted(std::string_view line, size_t &place, std::string &cell);

  Dialect dialect_;
  bool is_inside_quotes_ = false;
  // Where each unquoted cell lies in the line.
  std::vector<std::pair<size_t, size_t>> extents_;
};

// The rows of a sample, blank ones too. Malformed rows are left out, and counted.
struct SampleRows {
  std::vector<Row> rows;
  size_t malformed = 0;
};
SampleRows split_sample(std::string_view sample, Dialect dialect);

inline bool is_in_quotes(std::string_view text) {
  return text.size() > 2 && text.starts_with('"') && text.ends_with('"');
}

}  // namespace strlearn::input
