// How a file is laid out as a table: its delimiter and quoting, its header row, and the role of
// each column. Options decide what they name, then the header, and the format guesses the rest.
#pragma once

#include <array>
#include <functional>
#include <span>

#include "input/cells.h"
#include "input/column_names.h"
#include "input/source.h"

namespace strlearn::input {

inline constexpr std::array kTableOptions = {
    OptionSpec{.name = "columns",
               .type = OptionType::kText,
               .fallback = "",
               .help = "Which column of a table plays which role, by its name in the header or its "
                       "number from 1, as ROLE=NAME,ROLE=N. ROLE=none leaves a role empty"},
    OptionSpec{.name = "delimiter",
               .type = OptionType::kChoice,
               .fallback = "auto",
               .help = "What separates columns; space is any run of blanks. Where one column would "
                       "do, auto means tab unless the file has a header or is named .csv",
               .choices = "auto|tab|comma|semicolon|space|pipe"},
    OptionSpec{.name = "header-row",
               .type = OptionType::kChoice,
               .fallback = "auto",
               .help = "Whether the first row names the columns; auto knows the usual names",
               .choices = "auto|on|off"},
    OptionSpec{.name = "quoting",
               .type = OptionType::kChoice,
               .fallback = "auto",
               .help = "Whether double quotes enclose a cell. auto says so between commas and "
                       "semicolons, and between tabs if the rows show it",
               .choices = "auto|on|off"},
    OptionSpec{.name = "trim",
               .type = OptionType::kChoice,
               .fallback = "on",
               .help = "Drop spaces around each cell. In lines of sequences, drop trailing spaces "
                       "and tabs, and skip blank lines",
               .choices = "on|off"}};

// What a format wants of a table.
struct TableShape {
  std::span<const Role> roles;
  // The fewest columns that make a row. With 1, a comma may be data.
  size_t needed = 1;
  // Overrules the guess, but not the option or a header; 0 leaves it alone.
  char delimiter = 0;
};

struct TableLayout {
  // Gives each of these roles that has no column the first that is free.
  void fill(std::initializer_list<Role> wanted);
  // The same, for one column.
  void suggest(Role role, size_t column);
  bool is_free(size_t column) const;
  // If the role's column is the last in use, lets it hold delimiters.
  void let_take_rest(Role role);

  // The share of the sample's rows for which `holds` is true; 0 if there are none.
  double share_of_rows(const std::function<bool(const Row &)> &holds) const;
  size_t count_distinct(size_t column) const;
  bool is_ragged() const;

  std::span<const Role> roles;
  Dialect dialect;
  Row header;               // no cells if there is none
  uint64_t first_line = 1;  // of the data
  bool has_title = false;   // above the header
  size_t width = 0;         // the number of cells in the header, or in most rows
  std::vector<Row> rows;    // the sample's data, without blank rows

  Columns columns;
  Columns named;         // those that the header gave
  ByRole<bool> is_none;  // by the option
  // The column that takes all surplus cells, delimiters included, of a row wider than `width`.
  std::optional<size_t> elastic;
  // Whether a row wider than `width` is broken, whatever the delimiter.
  bool has_fixed_width = false;
  // Whether the delimiter or the order of the columns is a guess that could go either way.
  bool is_guessed = false;
  bool doubts_quotes = false;
};

// Looks at the source's sample. Throws kOption if the option "columns" does not suit the file.
TableLayout survey_table(Source &source, const TableShape &shape);

// Whether an option says that the file is a table.
bool has_table_option(const Settings &settings);

}  // namespace strlearn::input
