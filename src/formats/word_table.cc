// A dictionary with a word a line, and perhaps its count and other columns in any order. A word may
// hold spaces even where spaces separate the columns: "new york 40".

#include <array>
#include <charconv>
#include <cmath>
#include <map>

#include "base/scan.h"
#include "base/strings.h"
#include "formats/format.h"
#include "input/counts.h"
#include "input/table_reader.h"

namespace strlearn::formats {
namespace {

constexpr std::array kWordRoles = {Role::kWord, Role::kCount};

double share_of_counts(const input::TableLayout &layout, size_t column) {
  return layout.share_of_rows(
      [&](const input::Row &row) { return input::is_count(row.cell(column)); });
}

// Between spaces, lets the word take the cells that are neither numbers before it nor the usual
// number of cells from the first number after it.
void find_spaced_word(input::TableLayout &layout) {
  size_t before = 0;
  while (before + 1 < layout.width && share_of_counts(layout, before) == 1) ++before;
  // The words are numbers themselves.
  if (share_of_counts(layout, before) == 1) before = 0;
  std::map<size_t, size_t> votes;
  for (const input::Row &row : layout.rows) {
    size_t end = before + 1;
    while (end < row.cells.size() && !input::is_count(row.cells[end])) ++end;
    ++votes[row.cells.size() - std::min(end, row.cells.size())];
  }
  const size_t after = std::ranges::max_element(votes, {}, [](auto &each) {
                         return 2 * each.second + (each.first > 0);
                       })->first;
  layout.elastic = layout.columns[Role::kWord] = before;
  layout.width = before + 1 + after;
  for (input::Row &row : layout.rows) {
    if (row.cells.size() <= layout.width) continue;
    const auto word = row.cells.begin() + static_cast<ptrdiff_t>(before);
    const auto end = row.cells.end() - static_cast<ptrdiff_t>(after);
    for (const std::string &part : std::span(word + 1, end)) word->append(" ").append(part);
    row.cells.erase(word + 1, end);
  }
}

// As in "the 1 234 567": after one word come groups of digits, all but the first of three.
bool has_spaced_thousands(const input::TableLayout &layout) {
  const double grouped = layout.share_of_rows([](const input::Row &row) {
    for (size_t column = 2; column < row.filled(); ++column) {
      if (row.cells[column].size() != 3 || !is_digits(row.cells[column])) return false;
    }
    return is_digits(row.cell(1)) && (row.filled() == 2 || row.cell(1).size() <= 3);
  });
  // A few entries may have several words, or a few words be numbers.
  return grouped >= 0.9 && share_of_counts(layout, 0) < 0.5 &&
         layout.share_of_rows(
             [](const input::Row &row) { return row.filled() > 2 && is_digits(row.cell(1)); }) > 0;
}

void take_spaced_thousands(input::TableLayout &layout) {
  layout.columns[Role::kWord] = 0;
  layout.elastic = layout.columns[Role::kCount] = 1;
  layout.width = 2;
  layout.is_guessed = true;
}

// The word is the first column that is no number, and the count the nearest number after it, or
// else before it.
void guess_word_columns(const Settings &settings, input::TableLayout &layout) {
  if (layout.dialect.delimiter == ' ' && layout.header.cells.empty() && !layout.rows.empty() &&
      settings.text("columns").empty())
    has_spaced_thousands(layout) ? take_spaced_thousands(layout) : find_spaced_word(layout);
  for (size_t column = 0; column < layout.width; ++column) {
    if (share_of_counts(layout, column) < 0.9) layout.suggest(Role::kWord, column);
  }
  layout.fill({Role::kWord});
  if (settings.text("counts") == "off") layout.columns[Role::kCount] = std::nullopt;
  if (settings.text("counts") == "off" || !layout.columns[Role::kWord]) return;
  const size_t word = *layout.columns[Role::kWord];
  const auto consider = [&](size_t column) {
    std::vector<std::string_view> cells;
    cells.reserve(layout.rows.size());
    for (const input::Row &row : layout.rows) cells.push_back(row.cell(column));
    const bool is_other =
        !layout.header.cells.empty() && input::is_bookkeeping(layout.header.cell(column));
    const double share = share_of_counts(layout, column);
    if (!is_other &&
        (settings.is_on("counts") ? share > 0 : share >= 0.5 && !input::is_numbering(cells)))
      layout.suggest(Role::kCount, column);
  };
  for (size_t column = word + 1; column < layout.width; ++column) consider(column);
  for (size_t column = word; column-- > 0;) consider(column);
}

// A comma or a space may be part of a word, so it is a delimiter only if numbers stand beside it.
bool is_delimited(const input::TableLayout &layout) {
  // In "the 90,000" the comma belongs to the count.
  const double cuts_counts = layout.share_of_rows([](const input::Row &row) {
    const std::string_view cell = row.cell(0);
    return contains(cell, " ") && input::is_count(cell.substr(cell.rfind(' ') + 1));
  });
  if (layout.dialect.delimiter == ',' && cuts_counts > 0.5) return false;
  for (size_t column = 0; column < layout.width && layout.width > 1; ++column) {
    if (column != layout.columns[Role::kWord] && share_of_counts(layout, column) >= 0.5)
      return true;
  }
  return false;
}

input::TableLayout survey_words(Source &source) {
  const Settings &settings = source.settings();
  input::TableLayout plain = input::survey_table(source, {kWordRoles, 1});
  guess_word_columns(settings, plain);
  if (settings.text("counts") == "off" || settings.text("delimiter") != "auto" ||
      !settings.text("columns").empty() || plain.header.filled() > 1 || is_delimited(plain))
    return plain;
  for (const char delimiter : {';', '|', ',', ' '}) {
    if (source.sample().find(delimiter) == std::string_view::npos) continue;
    input::TableLayout layout = input::survey_table(source, {kWordRoles, 1, delimiter});
    guess_word_columns(settings, layout);
    if (is_delimited(layout)) return layout;
  }
  if (settings.is_on("counts")) plain.fill({Role::kCount});
  return plain;
}

// Frequency lists seldom repeat a word, but a list of names may have "Windows 10" and "Windows 11".
bool may_have_numbered_names(const input::TableLayout &layout) {
  constexpr size_t kRowsPerRepeat = 10;
  const auto &columns = layout.columns;
  if (layout.dialect.delimiter != ' ' || !layout.header.cells.empty() || !columns[Role::kWord] ||
      columns[Role::kCount] < columns[Role::kWord])
    return false;
  const size_t repeats = layout.rows.size() - layout.count_distinct(*columns[Role::kWord]);
  return repeats * kRowsPerRepeat > layout.rows.size();
}

// The length of a rank such as "12. " or "12) " at the start of an entry; else 0.
size_t rank_size(std::string_view word) {
  const size_t digits = std::min(word.find_first_not_of("0123456789"), word.size());
  const std::string_view rest = word.substr(digits);
  return digits > 0 && (rest.starts_with(". ") || rest.starts_with(") ")) ? digits + 2 : 0;
}

class WordRowParser final : public Parser {
 public:
  explicit WordRowParser(Source &source)
      : Parser(source), counts_(source), table_(source, previewed(survey_words(source))) {}

  bool next(Record &record) override {
    if (!table_.next(record)) {
      counts_.finish();
      return false;
    }
    std::string &word = record[Role::kWord];
    std::string &count = record[Role::kCount];
    const bool has_counts = table_.layout().columns[Role::kCount].has_value();
    // Lists that were joined may mix tabs and spaces.
    if (has_counts && count.empty() && contains(word, " ")) {
      count = word.substr(word.rfind(' ') + 1);
      word.resize(word.find_last_not_of(' ', word.rfind(' ')) + 1);
    }
    if (!has_counts) count = "1";
    if (has_colons_ && word.size() > 1 && word.ends_with(':')) word.pop_back();
    if (has_ranks_) word.erase(0, rank_size(word));
    if (!record.defect.empty()) return true;
    if (!counts_.read(count, record.line)) {
      record.defect = "with no number for a count";
    } else if (word.starts_with("# ")) {
      record.defect = "with a comment";
    } else if (has_counts && is_total(word, count)) {
      record.defect = "with the total of the counts above";
    }
    return true;
  }

 private:
  // The last row of a spreadsheet.
  bool is_total(std::string_view word, std::string_view count) {
    double value = 0;
    std::from_chars(count.data(), count.data() + count.size(), value);
    const double above = std::exchange(sum_, sum_ + value);
    return ++counted_ > 2 && std::abs(value - above) <= 1e-9 * above &&
           is_listed(ascii_lower(word), "total totals sum");
  }

  input::TableLayout previewed(input::TableLayout layout) {
    for (const input::Row &row : layout.rows) {
      if (layout.columns[Role::kCount]) counts_.preview(row.cell(*layout.columns[Role::kCount]));
    }
    const auto most_words = [&](auto holds) {
      return layout.share_of_rows([&](const input::Row &row) {
        return holds(row.cell(layout.columns[Role::kWord].value_or(0)));
      }) >= 0.9;
    };
    has_colons_ = layout.columns[Role::kCount] &&
                  most_words([](std::string_view word) { return word.ends_with(':'); });
    has_ranks_ = most_words([](std::string_view word) { return rank_size(word) > 0; });
    if (most_words([](std::string_view word) { return std::ranges::count(word, ',') >= 2; })) {
      source_.warn(layout.rows[0].line,
                   "each line is taken for one entry, commas included; put each word on a line of "
                   "its own, or give the file as running text");
    }
    if (source_.settings().text("counts") == "auto" && may_have_numbered_names(layout)) {
      source_.warn(layout.rows[0].line,
                   "the number after each entry is taken for its count; set counts to off if it "
                   "is part of the entry, or else to on");
    }
    return layout;
  }

  double sum_ = 0;
  size_t counted_ = 0;
  bool has_colons_ = false;  // as in "the: 900"
  bool has_ranks_ = false;
  input::CountReader counts_;
  input::TableReader table_;
};

}  // namespace

extern constinit const Format kWordTable = {
    .name = "table",
    .content = Content::kWords,
    .description = "a word a line, with or without a count",
    .options = "columns delimiter header-row quoting trim counts decimal-mark",
    .detect = always,
    .open = open_as<WordRowParser>};

}  // namespace strlearn::formats
