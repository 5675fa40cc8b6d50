#include "corpus/table_input.h"

#include <algorithm>
#include <array>

#include "base/error.h"

namespace strlearn::corpus {
namespace {

constexpr std::array<char, 4> kDelimiters = {0, '\t', ',', ';'};

std::string ascii_lower(std::string_view text) {
  std::string lower(text);
  for (char &byte : lower) {
    if (byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
  }
  return lower;
}

bool is_column_name(const std::string &cell) {
  constexpr std::string_view kNames =
      " source target input output before after original historical modern normalised normalized"
      " underlying surface spelling orthography grapheme graphemes phonemes phones pronunciation "
      "ipa"
      " transcription word words token tokens sentence text tag tags lemma form features msd wrong"
      " right correct correction misspelling typo error count frequency freq class name members ";
  return !cell.empty() && cell.size() < 20 && cell.find(' ') == std::string::npos &&
         kNames.find(" " + ascii_lower(cell) + " ") != std::string_view::npos;
}

// The lines of `sample` that the delimiter cuts into from `fewest` to `most` cells.
size_t count_fitting_lines(std::string_view sample, char delimiter, size_t fewest, size_t most) {
  size_t lines = 0;
  size_t cells = 1;
  bool quoted = false;
  for (size_t place = 0; place <= sample.size(); ++place) {
    const char byte = place < sample.size() ? sample[place] : '\n';
    if (byte == '"' && delimiter != '\t') quoted = !quoted;
    if (byte == delimiter && !quoted) ++cells;
    if (byte != '\n') continue;
    lines += cells >= fewest && cells <= most ? 1 : 0;
    cells = 1;
    quoted = false;
  }
  return lines;
}

}  // namespace

bool has_extension(std::string_view path, std::string_view extension) {
  const std::string lower = ascii_lower(path);
  return lower.ends_with(extension) || lower.ends_with(std::string(extension) + ".gz");
}

TableInput::TableInput(RecordFormat &owner, const Settings &settings, size_t columns)
    : owner_(owner),
      columns_(columns),
      delimiter_(kDelimiters.at(settings.choice<size_t>(kDelimiterOption.name))),
      header_row_(settings.choice<HeaderRow>(kHeaderRowOption.name)),
      trim_(settings.is_on(kTrimCellsOption.name)) {}

void TableInput::choose_delimiter() {
  constexpr size_t kSample = size_t{64} << 10U;
  TextInput &input = owner_.input();
  const bool is_csv = has_extension(input.file().name(), ".csv");
  delimiter_ = '\t';
  if (columns_ == 1 && !is_csv) return;
  const std::string_view sample = input.peek(kSample).substr(0, kSample);
  // Excel's way of saying it.
  if (sample.starts_with("sep=") && sample.find('\n') == 5) {
    delimiter_ = sample[4];
    input.read_line(text_);
    return;
  }
  // Commas are common in text, so they must give exactly the columns needed, and on most lines.
  const size_t needed = std::max<size_t>(columns_, 2);
  size_t best = count_fitting_lines(sample, '\t', 2, SIZE_MAX);
  if (best == 0 && is_csv) delimiter_ = ',';
  if (!is_csv) best = std::max(best, static_cast<size_t>(std::ranges::count(sample, '\n')) / 3);
  for (const char other : {',', ';'}) {
    const size_t lines = count_fitting_lines(sample, other, needed, is_csv ? SIZE_MAX : needed);
    if (lines > best) {
      best = lines;
      delimiter_ = other;
    }
  }
}

// Returns the place after the closing quote, which may be on a later line.
size_t TableInput::read_quoted(size_t place, std::string &cell) {
  TextInput &input = owner_.input();
  while (true) {
    const size_t end = text_.find('"', place);
    cell.append(text_, place, end - place);
    if (end == std::string::npos) {
      if (cell.size() > kMaxLineBytes || !input.read_line(text_)) {
        input.fail(line_, "a quoted cell is never closed");
      }
      cell += '\n';
      place = 0;
    } else if (text_.compare(end, 2, "\"\"") == 0) {
      cell += '"';
      place = end + 2;
    } else {
      return end + 1;
    }
  }
}

void TableInput::read_row(std::vector<std::string> &cells) {
  size_t count = 0;
  size_t filled = 0;
  for (size_t place = 0; place <= text_.size(); ++place) {
    if (count == cells.size()) cells.emplace_back();
    std::string &cell = cells[count++];
    cell.clear();
    if (trim_) place = std::min(text_.find_first_not_of(' ', place), text_.size());
    const bool quoted = delimiter_ != '\t' && text_[place] == '"';
    if (quoted) place = read_quoted(place + 1, cell);
    const size_t end = std::min(text_.find(delimiter_, place), text_.size());
    std::string_view rest = std::string_view(text_).substr(place, end - place);
    if (trim_ || quoted) rest = rest.substr(0, rest.find_last_not_of(" \t") + 1);
    if (quoted && !rest.empty())
      owner_.input().fail(line_, quote(rest) + " follows a closing quote");
    cell += rest;
    if (!cell.empty()) filled = count;
    place = end;
  }
  // Empty cells past those needed are padding.
  cells.resize(filled == 0 ? 0 : std::max(filled, std::min(count, columns_)));
}

bool TableInput::is_header(const std::vector<std::string> &cells) {
  if (header_row_ == HeaderRow::kOff || cells.empty()) return false;
  const bool is_title = cells.size() == 1 || cells[1].empty();
  if (header_row_ == HeaderRow::kAuto && is_title) return false;
  if (std::exchange(header_row_, HeaderRow::kOff) == HeaderRow::kOn) return true;
  if (!std::ranges::all_of(cells, is_column_name) ||
      ascii_lower(cells[0]) == ascii_lower(cells[1])) {
    return false;
  }
  owner_.monitor().warn(owner_.input().file().name() + ":" + std::to_string(line_) +
                        ": taken for a header row; set header-row to off if it is data");
  return true;
}

bool TableInput::next(std::vector<std::string> &cells) {
  if (delimiter_ == 0) choose_delimiter();
  do {
    line_ = owner_.input().line();
    if (!owner_.input().read_line(text_)) return false;
    read_row(cells);
  } while (is_header(cells));
  return true;
}

}  // namespace strlearn::corpus
