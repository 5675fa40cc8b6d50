// A file as rows of cells: separated by tabs, or as spreadsheets write them, by commas or
// semicolons with quoting. Between tabs a quote is an ordinary character.
#pragma once

#include <string>
#include <vector>

#include "base/options.h"
#include "corpus/record_format.h"

namespace strlearn::corpus {

inline constexpr OptionSpec kDelimiterOption = {
    .name = "delimiter",
    .type = OptionType::kChoice,
    .fallback = "auto",
    .help =
        "What separates columns. Where one column would do, auto means tab unless the file is "
        "named .csv",
    .choices = "auto|tab|comma|semicolon"};

inline constexpr OptionSpec kHeaderRowOption = {
    .name = "header-row",
    .type = OptionType::kChoice,
    .fallback = "auto",
    .help = "Whether the first row names the columns; auto knows the usual names",
    .choices = "auto|on|off"};

inline constexpr OptionSpec kTrimCellsOption = {.name = "trim",
                                                .type = OptionType::kChoice,
                                                .fallback = "on",
                                                .help = "Drop spaces around each cell",
                                                .choices = "on|off"};

class TableInput {
 public:
  // Reads the three options above. `columns` is how many a row needs; with 1, nothing is guessed
  // from the text, in which a comma may be data.
  TableInput(RecordFormat &owner, const Settings &settings, size_t columns);

  // Gives no cells for a blank row. Returns false at the end of the file.
  bool next(std::vector<std::string> &cells);
  uint64_t line() const { return line_; }

 private:
  enum class HeaderRow : uint8_t { kAuto, kOn, kOff };

  void choose_delimiter();
  void read_row(std::vector<std::string> &cells);
  size_t read_quoted(size_t place, std::string &cell);
  bool is_header(const std::vector<std::string> &cells);

  RecordFormat &owner_;
  size_t columns_;
  char delimiter_;  // 0 until it is chosen
  HeaderRow header_row_;
  bool trim_;
  uint64_t line_ = 0;
  std::string text_;
};

// Whether a path ends in the extension, in any case, with or without ".gz" after it.
bool has_extension(std::string_view path, std::string_view extension);

}  // namespace strlearn::corpus
