#include "cli/printer.h"

#include <cerrno>
#include <cmath>
#include <cstdio>
#include <system_error>

#include "base/json.h"

namespace cli {
namespace {

constexpr std::string_view kEscaped = "\t\n\r\\";
constexpr std::string_view kEscapes = "tnr\\";

void append_tsv(std::string_view text, std::string &out) {
  for (const char byte : text) {
    if (byte == '\t' || byte == '\n' || byte == '\r' || byte == '\\') {
      out += {'\\', kEscapes[kEscaped.find(byte)]};
    } else {
      out += byte;
    }
  }
}

// An opening quote counts too: a spreadsheet would drop it, and read on into the next cells.
bool starts_formula(std::string_view text) {
  const size_t first = text.find_first_not_of(' ');
  return first != std::string_view::npos && text.find_first_of("=+-@\"", first) == first;
}

}  // namespace

void write_out(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size() ||
      std::fflush(stdout) != 0) {
    throw Failure(kBadData,
                  "cannot write standard output: " + std::generic_category().message(errno));
  }
}

Printer::Printer(const Invocation &invocation, std::vector<std::string> columns)
    : json_(invocation.has("json")),
      spreadsheet_(invocation.has("spreadsheet")),
      with_file_(invocation.has("with-file")),
      file_("file"),
      columns_(std::move(columns)) {
  if (json_ && spreadsheet_) throw Failure(kBadUsage, "--spreadsheet has no effect with --json");
  if (!invocation.has("header")) return;
  if (json_)
    throw Failure(kBadUsage, "--header has no effect with --json, whose rows name their columns");
  for (const std::string &name : columns_) text(name);
}

void Printer::begin_cell() {
  if (json_) {
    buffer_.append(column_ == 0 ? "{\"" : ",\"").append(columns_[column_]).append("\":");
  } else if (column_ > 0) {
    buffer_ += '\t';
  }
}

void Printer::append_text(std::string_view value) {
  if (spreadsheet_ && starts_formula(value)) buffer_ += '\'';
  (json_ ? strlearn::append_json_string : append_tsv)(value, buffer_);
}

Printer &Printer::end_cell() {
  constexpr size_t kBlock = size_t{64} << 10U;
  if (++column_ < columns_.size()) return *this;
  column_ = 0;
  if (with_file_) {
    buffer_ += json_ ? ",\"file\":" : "\t";
    append_text(file_);
  }
  buffer_ += json_ ? "}\n" : "\n";
  if (buffer_.size() >= kBlock) flush();
  return *this;
}

Printer &Printer::text(std::string_view value) {
  begin_cell();
  append_text(value);
  return end_cell();
}

Printer &Printer::integer(int64_t value) {
  begin_cell();
  buffer_ += std::to_string(value);
  return end_cell();
}

Printer &Printer::number(double value) {
  constexpr int kDigits = 9;
  if (std::isnan(value)) return blank();
  begin_cell();
  buffer_ +=
      json_ ? strlearn::json_number(value, kDigits) : strlearn::format_rounded(value, kDigits);
  return end_cell();
}

Printer &Printer::blank(size_t cells) {
  for (; cells > 0; --cells) {
    begin_cell();
    if (json_) buffer_ += "null";
    end_cell();
  }
  return *this;
}

Printer &Printer::cell(const stl_table *table, size_t column, size_t row) {
  switch (stl_table_column_type(table, column)) {
    case STL_TYPE_INTEGER:
      return integer(stl_table_integers(table, column)[row]);
    case STL_TYPE_NUMBER:
      return number(stl_table_numbers(table, column)[row]);
    default:
      return text(text_at(table, column, row));
  }
}

void Printer::flush() {
  write_out(buffer_);
  buffer_.clear();
}

void print_table(const Invocation &invocation, const stl_table *table) {
  std::vector<std::string> columns;
  for (size_t column = 0; column < stl_table_columns(table); ++column)
    columns.emplace_back(stl_table_column_name(table, column));
  Printer printer(invocation, columns);
  for (size_t row = 0; row < stl_table_rows(table); ++row) {
    for (size_t column = 0; column < columns.size(); ++column) printer.cell(table, column, row);
  }
  printer.flush();
}

}  // namespace cli
