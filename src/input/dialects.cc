#include "input/dialects.h"

#include <algorithm>
#include <map>

#include "base/scan.h"

namespace strlearn::input {
namespace {

// In the order of the option's choices.
constexpr std::array<char, 6> kDelimiters = {0, '\t', ',', ';', ' ', '|'};

bool is_for_spreadsheets(char delimiter) { return delimiter != '\t' && delimiter != ' '; }

// The sample, split at one delimiter.
struct Trial {
  Trial(std::string_view sample, Dialect dialect) {
    SampleRows split = split_sample(sample, dialect);
    malformed = split.malformed;
    rows = std::move(split.rows);
    std::erase_if(rows, [](const Row &row) { return row.filled() == 0; });
    for (const Row &row : rows) {
      if (row.filled() > 1) ++widths[row.cells.size()];
    }
  }

  size_t rows_of_width(size_t fewest, size_t most) const {
    size_t count = 0;
    for (const auto &[width, each] : widths) count += width >= fewest && width <= most ? each : 0;
    return count;
  }
  // The most rows that agree on one width.
  size_t agreeing_rows(size_t fewest) const {
    size_t most = 0;
    for (const auto &[width, each] : widths) most = std::max(most, width >= fewest ? each : 0);
    return most;
  }
  template <typename Predicate>
  bool has_cell(const Predicate &holds) const {
    return std::ranges::any_of(
        rows, [&](const Row &row) { return std::ranges::any_of(row.cells, holds); });
  }

  std::vector<Row> rows;
  size_t malformed;
  std::map<size_t, size_t> widths;  // how many rows have each number of cells, from 2
};

// The delimiter that gives a header, and rows to go with it; else 0.
char delimiter_of_header(std::string_view sample, const HeaderFinder &headers) {
  for (const char delimiter : {'\t', ',', ';', '|', ' '}) {
    if (sample.find(delimiter) == std::string_view::npos) continue;
    const Trial trial(sample, {delimiter, is_for_spreadsheets(delimiter)});
    const std::optional<size_t> place = headers.recognize(trial.rows);
    if (!place || trial.rows[*place].filled() < 2) continue;
    const size_t width = trial.rows[*place].cells.size();
    const size_t rows = trial.rows.size() - *place;
    // A sentence may consist of usual names, but the next ones would differ in length.
    if (delimiter == ' ' ? rows > 2 && trial.rows_of_width(width, width) >= rows
                         : 2 * trial.rows_of_width(2, SIZE_MAX) > rows)
      return delimiter;
  }
  return 0;
}

// Commas and the like are common in text, so unless the file is known to be a table, they must give
// a third of the lines just the columns needed, or nine tenths the same number.
void guess_delimiter(Source &source, size_t needed, bool is_table, DialectChoice &choice) {
  const std::string_view sample = source.sample();
  const size_t lines = source.sample_lines().size();
  const bool is_csv = source.is_named(".csv");
  size_t best = Trial(sample, {'\t', is_csv}).rows_of_width(2, SIZE_MAX);
  if (2 * best > lines) return;
  bool is_clear = is_csv || best > 0;  // that spaces are no delimiter
  if (best == 0 && is_csv) choice.dialect.delimiter = ',';
  if (!is_table) best = std::max(best, lines / 3);
  for (const char other : {',', ';', '|'}) {
    const Trial trial(sample, {other, true});
    size_t fitting = trial.agreeing_rows(needed);
    if (is_csv && 2 * fitting < trial.rows.size()) fitting = trial.rows_of_width(needed, SIZE_MAX);
    if (!is_table && 10 * fitting < 9 * trial.rows.size())
      fitting = trial.rows_of_width(needed, needed);
    if (fitting <= best) continue;
    best = fitting;
    is_clear |= 10 * fitting >= 9 * trial.rows.size();
    choice.dialect.delimiter = other;
  }
  if (is_clear) return;
  const Trial spaced(sample, {' '});
  const size_t fitting = spaced.rows_of_width(needed, is_table ? SIZE_MAX : needed);
  if (fitting > best && 10 * fitting >= 9 * lines) {
    choice.dialect.delimiter = ' ';
    choice.is_guessed = !is_table;
  }
}

// Between tabs a quote is as a rule data: treebanks have it as a token, and sentences start with
// it. Programs that do quote there show it by quoting every row, or just the cells that need it.
void guess_quoting(Source &source, DialectChoice &choice) {
  const std::string_view sample = source.sample();
  Dialect &dialect = choice.dialect;
  choice.doubts_quotes = true;
  if (!contains(sample, "\"")) return;
  const Trial plain(sample, {dialect.delimiter, false});
  const Trial quoted(sample, {dialect.delimiter, true});
  const bool quotes_all = source.share_of_lines([](std::string_view line) {
    return line.starts_with('"');
  }) == 1 && std::ranges::any_of(plain.rows, [](const Row &row) {
                            return row.filled() > 1 && is_in_quotes(row.cells[0]);
                          });
  const bool is_even = quoted.agreeing_rows(2) == quoted.rows.size();
  const bool doubles_quotes = plain.has_cell([](std::string_view cell) {
    return is_in_quotes(cell) && contains(cell.substr(1, cell.size() - 2), "\"\"");
  });
  const bool spans_cells = plain.agreeing_rows(2) < plain.rows.size() &&
                           quoted.has_cell([](auto &cell) { return contains_any(cell, "\t\n"); });
  dialect.quoting =
      quotes_all || (quoted.malformed == 0 && is_even && (doubles_quotes || spans_cells));
  choice.doubts_quotes = !dialect.quoting && quoted.malformed == 0;
}

}  // namespace

DialectChoice choose_dialect(Source &source, const TableShape &shape, const HeaderFinder &headers) {
  const Settings &settings = source.settings();
  const std::string_view sample = source.sample();
  DialectChoice choice;
  choice.dialect.trim = settings.is_on("trim");
  char known = kDelimiters.at(settings.choice<size_t>("delimiter"));
  if (sample.starts_with("sep=") && sample.find('\n') == 5) {
    choice.first_line = 2;
    if (known == 0) known = sample[4];
  }
  if (known == 0) known = delimiter_of_header(sample, headers);
  if (known == 0) known = shape.delimiter;
  const bool is_table = source.is_named(".csv") || !settings.text("columns").empty();
  if (known != 0) {
    choice.dialect.delimiter = known;
  } else if (is_table || shape.needed > 1) {
    guess_delimiter(source, std::max<size_t>(shape.needed, 2), is_table, choice);
  }
  choice.dialect.quoting = settings.is_on("quoting");
  if (settings.text("quoting") != "auto") return choice;
  choice.dialect.quoting = is_for_spreadsheets(choice.dialect.delimiter);
  if (!choice.dialect.quoting) guess_quoting(source, choice);
  return choice;
}

}  // namespace strlearn::input
