// A table with a sequence a row: its text, and any of a label, an id and a weight. A table with a
// symbol a row is an event log.

#include <array>

#include "base/scan.h"
#include "formats/event_log.h"
#include "input/counts.h"

namespace strlearn::formats {
namespace {

using input::Row;
using input::TableLayout;

constexpr std::array kSequenceRoles = {Role::kText, Role::kLabel, Role::kId, Role::kCount,
                                       Role::kSymbol};

size_t bytes_in(const TableLayout &layout, size_t column) {
  size_t bytes = 0;
  for (const Row &row : layout.rows) bytes += row.cell(column).size();
  return bytes;
}

bool is_short(const TableLayout &layout, size_t column) {
  constexpr size_t kLongestLabel = 40;
  return layout.share_of_rows([&](const Row &row) {
    return !row.cell(column).empty() && row.cell(column).size() <= kLongestLabel;
  }) >= 0.9;
}

// Labels repeat. In a table too small to show that, they are at least no row numbers.
bool looks_like_labels(const TableLayout &layout, size_t column) {
  constexpr size_t kFewRows = 10;
  const size_t rows = layout.rows.size();
  const double numbered =
      layout.share_of_rows([&](const Row &row) { return is_digits(row.cell(column)); });
  const size_t distinct = layout.count_distinct(column);
  return is_short(layout, column) &&
         (2 * distinct <= rows || (rows < kFewRows && (numbered < 1 || distinct <= 2)));
}

// The text is the longest column. Without a header, the label is the first that looks like one.
void guess_sequence_columns(TableLayout &layout) {
  std::optional<size_t> longest;
  for (size_t column = 0; column < std::max<size_t>(layout.width, 1); ++column) {
    if (layout.is_free(column) &&
        (!longest || bytes_in(layout, column) > bytes_in(layout, *longest)))
      longest = column;
  }
  if (longest) layout.suggest(Role::kText, *longest);
  for (size_t column = 0; column < layout.width; ++column) {
    // A column with a name of its own is the label only if there is no other.
    const bool may_be_label =
        layout.header.cells.empty() ||
        (layout.width == 2 && !input::is_bookkeeping(layout.header.cell(column)));
    if (may_be_label && looks_like_labels(layout, column)) layout.suggest(Role::kLabel, column);
  }
}

// A first row whose label no other row has is a header in words that we do not know.
void take_unknown_header(const Source &source, TableLayout &layout) {
  constexpr size_t kRowsPerLabel = 4;
  const std::optional<size_t> column = layout.columns[Role::kLabel];
  if (!layout.header.cells.empty() || !column || source.settings().text("header-row") == "off" ||
      layout.rows.size() < kRowsPerLabel * layout.count_distinct(*column))
    return;
  const Row &first = layout.rows[0];
  if (std::ranges::count(layout.rows, first.cell(*column),
                         [&](const Row &row) { return row.cell(*column); }) > 1 ||
      std::ranges::any_of(first.cells,
                          [](auto &cell) { return contains(cell, " ") || is_digits(cell); }))
    return;
  layout.header = first;
  layout.first_line = first.line + 1;
  layout.rows.erase(layout.rows.begin());
}

TableLayout survey_sequences(Source &source, size_t needed) {
  TableLayout layout = input::survey_table(source, {kSequenceRoles, needed});
  auto &columns = layout.columns;
  // A log may have both. Its events are meant if the option names them, or if there is no text.
  const bool asks_events = columns[Role::kSymbol] && !layout.named[Role::kSymbol];
  if (asks_events && columns[Role::kText] && !layout.named[Role::kText])
    throw Error(Status::kOption, "option 'columns' names both text and symbol; a table has one");
  if (asks_events || (columns[Role::kSymbol] && columns[Role::kId] && !columns[Role::kText])) {
    columns[Role::kText] = columns[Role::kCount] = std::nullopt;
    return layout;
  }
  columns[Role::kSymbol] = std::nullopt;
  const bool has_option = !source.settings().text("columns").empty();
  layout.is_none[Role::kLabel] |= has_option && columns[Role::kText];
  guess_sequence_columns(layout);
  if (!has_option) take_unknown_header(source, layout);
  // Many rows of a label and then a text are a convention that needs no remark.
  const bool is_usual = layout.width == 2 && columns[Role::kLabel] == 0 &&
                        2 * layout.count_distinct(0) <= layout.rows.size();
  layout.is_guessed |= layout.header.cells.empty() && layout.width > 1 && !is_usual;
  if (layout.width > 1 &&
      (layout.dialect.delimiter == ' ' || columns[Role::kText] == layout.width - 1))
    layout.let_take_rest(Role::kText);
  return layout;
}

class SequenceRowParser final : public Parser {
 public:
  SequenceRowParser(Source &source, TableLayout layout)
      : Parser(source), counts_(source), table_(source, std::move(layout)) {}

  bool next(Record &record) override {
    if (!table_.next(record)) {
      counts_.finish();
      return false;
    }
    if (record.defect.empty() && !source_.is_for_queries()) record.defect = find_defect(record);
    return true;
  }

 private:
  std::string_view find_defect(Record &record) {
    const input::Columns &columns = table_.layout().columns;
    std::string &count = record[Role::kCount];
    if (record[Role::kText].empty()) return "with no text";
    if (columns[Role::kLabel] && record[Role::kLabel].empty()) return "with no label";
    if (columns[Role::kCount] && !(counts_.read(count, record.line) && is_digits(count) &&
                                   count.find_first_not_of('0') != std::string::npos))
      return "whose count is no whole number above 0";
    return {};
  }

  input::CountReader counts_;
  input::TableReader table_;
};

// Where one column would do, only the name, an option or a header can say that commas delimit.
size_t columns_needed(const Source &source) {
  return source.settings().text("format") == "table" ? 2 : 1;
}

Match detect_sequence_table(Source &source) {
  if (input::has_table_option(source.settings())) return Match::kSure;
  const bool is_named = source.is_named(".csv .tsv");
  if (!is_named &&
      source.share_of_lines([](auto line) { return contains_any(line, "\t,;|"); }) < 0.5)
    return Match::kNo;
  const TableLayout layout = survey_sequences(source, 1);
  const auto &columns = layout.columns;
  if (layout.named[Role::kText] || layout.named[Role::kLabel] || layout.named[Role::kId])
    return Match::kSure;
  if (layout.width < 2) return Match::kNo;
  // Rows of events between commas are sequences as they stand: their cells are alike, and repeat.
  const bool is_labelled =
      columns[Role::kLabel] && columns[Role::kText] &&
      bytes_in(layout, *columns[Role::kText]) >= 2 * bytes_in(layout, *columns[Role::kLabel]) &&
      2 * layout.count_distinct(*columns[Role::kText]) > layout.rows.size();
  if (is_named) return is_labelled ? Match::kSure : Match::kPossible;
  return is_labelled && layout.rows.size() > 1 ? Match::kPossible : Match::kNo;
}

std::unique_ptr<Parser> open_sequence_table(Source &source) {
  TableLayout layout = survey_sequences(source, columns_needed(source));
  const std::string_view option = source.settings().text("columns");
  const std::optional<size_t> label = layout.named[Role::kLabel];
  if (!option.empty() && !contains(option, "label=") && label && !source.is_for_queries() &&
      ascii_lower(layout.header.cell(*label)) != "label") {
    source.warn(layout.header.line,
                "the column " + quote(layout.header.cell(*label)) +
                    " gives the labels; add label=none to columns to learn without them");
  }
  if (layout.columns[Role::kSymbol]) return open_event_log(source, std::move(layout));
  return std::make_unique<SequenceRowParser>(source, std::move(layout));
}

}  // namespace

extern constinit const Format kSequenceTable = {
    .name = "table",
    .content = Content::kSequences,
    .description = "a table with the columns text, label, id and count, or symbol and id",
    .options = "columns delimiter header-row quoting trim decimal-mark",
    .detect = detect_sequence_table,
    .open = open_sequence_table};

}  // namespace strlearn::formats
