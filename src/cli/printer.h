// Standard output: rows as tab-separated values or JSON Lines.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/command.h"

namespace cli {

// Throws Failure if the bytes cannot be written.
void write_out(std::string_view bytes);

class Printer {
 public:
  Printer(const Invocation &invocation, std::vector<std::string> columns);

  // Each adds the next cell; the last column ends the row.
  Printer &text(std::string_view value);
  Printer &integer(int64_t value);
  Printer &number(double value);  // NaN is an empty cell
  Printer &blank(size_t cells = 1);
  Printer &cell(const stl_table *table, size_t column, size_t row);

  // With --with-file, the rows from now on end with this name.
  void set_file(const std::string &name) { file_ = name; }

  // Adds text that is no row.
  void verbatim(std::string_view text) { buffer_ += text; }

  // Must be called when done, and before waiting for more input.
  void flush();

 private:
  void begin_cell();
  void append_text(std::string_view value);
  Printer &end_cell();

  bool json_;
  bool spreadsheet_;
  bool with_file_;
  std::string file_;  // in the header, the column's name
  std::vector<std::string> columns_;
  size_t column_ = 0;
  std::string buffer_;
};

// Every row and column, under the table's own names.
void print_table(const Invocation &invocation, const stl_table *table);

}  // namespace cli
