// A file as rows of cells: separated by tabs, or as spreadsheets write them, by commas or
// semicolons with quoting. Between tabs a quote is as a rule an ordinary character.
#pragma once

#include <deque>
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

inline constexpr OptionSpec kQuotingOption = {
    .name = "quoting",
    .type = OptionType::kChoice,
    .fallback = "auto",
    .help =
        "Whether double quotes enclose a cell. auto says so between commas and semicolons, and "
        "between tabs if every row of a table starts with one",
    .choices = "auto|on|off"};

class TableInput {
 public:
  // Reads the four options above. `columns` is how many a row needs; with 1, nothing is guessed
  // from the text, in which a comma may be data.
  TableInput(RecordFormat &owner, const Settings &settings, size_t columns);

  // Overrules the guess, but not the option. Call it before next().
  void prefer_delimiter(char delimiter) {
    if (delimiter_ == 0) delimiter_ = delimiter;
  }

  // Gives no cells for a blank row. Returns false at the end of the file.
  bool next(std::vector<std::string> &cells);
  bool has_rows_ahead() const { return !ahead_.empty(); }
  uint64_t line() const { return line_; }

 private:
  enum class Switch : uint8_t { kAuto, kOn, kOff };

  void start();
  void choose_delimiter();
  void skip_heading();
  bool read_row(std::vector<std::string> &cells);
  size_t read_quoted(size_t place, std::string &cell);
  void warn(const std::string &message);

  RecordFormat &owner_;
  size_t columns_;
  char delimiter_;  // 0 until it is chosen
  Switch header_row_;
  Switch quoting_;  // stays kAuto between tabs until a cell looks quoted
  bool trim_;
  bool started_ = false;
  uint64_t line_ = 0;
  std::string text_;
  std::deque<Record> ahead_;
  std::vector<std::string> header_;
};

// Whether a path ends in the extension, in any case, with or without ".gz" after it.
bool has_extension(std::string_view path, std::string_view extension);

}  // namespace strlearn::corpus
