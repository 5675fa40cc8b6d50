#include "corpus/table_input.h"

#include <algorithm>
#include <array>

#include "base/error.h"
#include "base/strings.h"

namespace strlearn::corpus {
namespace {

constexpr size_t kSample = size_t{64} << 10U;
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
      " right correct correction misspelling typo error count frequency freq class name members "
      "lemmas forms inflection inflected query ";
  return !cell.empty() && cell.size() < 20 && cell.find(' ') == std::string::npos &&
         kNames.find(" " + ascii_lower(cell) + " ") != std::string_view::npos;
}

bool is_header(const std::vector<std::string> &cells) {
  return cells.size() > 1 && std::ranges::all_of(cells, is_column_name) &&
         ascii_lower(cells[0]) != ascii_lower(cells[1]);
}

bool is_in_quotes(std::string_view text) {
  return text.size() > 2 && text.starts_with('"') && text.ends_with('"');
}

// The last line may be cut short.
bool is_all_quoted(std::string_view sample, char delimiter) {
  bool has_cells = false;
  while (!(sample = trimmed(sample)).empty()) {
    const std::string_view line = sample.substr(0, sample.find('\n'));
    if (!line.starts_with('"')) return false;
    has_cells = has_cells || (line.find(delimiter) != std::string_view::npos &&
                              is_in_quotes(line.substr(0, line.find(delimiter))));
    sample.remove_prefix(line.size());
  }
  return has_cells;
}

// The lines of `sample` that the delimiter cuts into from `fewest` to `most` cells.
size_t count_fitting_lines(std::string_view sample, char delimiter, size_t fewest, size_t most,
                           bool has_quoting) {
  size_t lines = 0;
  size_t cells = 1;
  bool quoted = false;
  for (size_t place = 0; place <= sample.size(); ++place) {
    const char byte = place < sample.size() ? sample[place] : '\n';
    if (byte == '"' && has_quoting) quoted = !quoted;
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
      header_row_(settings.choice<Switch>(kHeaderRowOption.name)),
      quoting_(settings.choice<Switch>(kQuotingOption.name)),
      trim_(settings.is_on(kTrimCellsOption.name)) {}

void TableInput::choose_delimiter() {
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
  size_t best = count_fitting_lines(sample, '\t', 2, SIZE_MAX, is_csv);
  if (best == 0 && is_csv) delimiter_ = ',';
  if (!is_csv) best = std::max(best, static_cast<size_t>(std::ranges::count(sample, '\n')) / 3);
  for (const char other : {',', ';'}) {
    const size_t lines =
        count_fitting_lines(sample, other, needed, is_csv ? SIZE_MAX : needed, true);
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

void TableInput::warn(const std::string &message) {
  owner_.monitor().warn(owner_.input().file().name() + ":" + std::to_string(line_) + ": " +
                        message);
}

bool TableInput::read_row(std::vector<std::string> &cells) {
  constexpr size_t kMaxCells = size_t{1} << 16U;
  line_ = owner_.input().line();
  if (!owner_.input().read_line(text_)) return false;
  size_t count = 0;
  size_t filled = 0;
  for (size_t place = 0; place <= text_.size(); ++place) {
    if (count == kMaxCells)
      owner_.input().fail(line_, "a row has at most 65,536 cells", Status::kLimit);
    if (count == cells.size()) cells.emplace_back();
    std::string &cell = cells[count++];
    cell.clear();
    if (trim_) place = std::min(text_.find_first_not_of(' ', place), text_.size());
    const bool quoted = quoting_ == Switch::kOn && text_[place] == '"';
    if (quoted) place = read_quoted(place + 1, cell);
    const size_t end = std::min(text_.find(delimiter_, place), text_.size());
    std::string_view rest = std::string_view(text_).substr(place, end - place);
    if (trim_ || quoted) rest = rest.substr(0, rest.find_last_not_of(" \t") + 1);
    if (quoted && !rest.empty())
      owner_.input().fail(line_, quote(rest) + " follows a closing quote");
    if (quoting_ == Switch::kAuto && is_in_quotes(rest)) {
      quoting_ = Switch::kOff;
      warn("the quotes of " + quote(rest) + " are taken for data; set quoting to on or off");
    }
    cell += rest;
    if (!cell.empty()) filled = count;
    place = end;
  }
  // Empty cells past those needed are padding.
  cells.resize(filled == 0 ? 0 : std::max(filled, std::min(count, columns_)));
  return true;
}

// A header is the first row that fills the columns, so a title may stand above it.
void TableInput::skip_heading() {
  constexpr size_t kMostTitleRows = 10;
  const size_t needed =
      columns_ == 1 && header_row_ == Switch::kOn ? 1 : std::max<size_t>(columns_, 2);
  bool is_full = false;
  for (Record row; !is_full && ahead_.size() < kMostTitleRows; ahead_.push_back(row)) {
    const bool would_wait = !ahead_.empty() && needed > columns_ &&
                            owner_.input().buffered().find('\n') == std::string_view::npos;
    if (would_wait || !read_row(row.fields)) break;
    row.line = line_;
    is_full = row.fields.size() >= needed &&
              std::ranges::none_of(std::span(row.fields).first(needed), &std::string::empty);
  }
  const auto first =
      std::ranges::find_if(ahead_, [](const Record &row) { return !row.fields.empty(); });
  if (first == ahead_.end()) return;
  if (is_full && (header_row_ == Switch::kOn || is_header(ahead_.back().fields))) {
    if (first->line < line_) {
      warn(
          "taken for a header row, and what is above it for a title; set header-row to off if they "
          "are data");
    } else if (header_row_ == Switch::kAuto) {
      warn("taken for a header row; set header-row to off if it is data");
    }
    if (needed > 1) header_ = std::move(ahead_.back().fields);
    ahead_.clear();
  } else if (header_row_ == Switch::kOn) {
    ahead_.erase(ahead_.begin(), first + 1);
  } else if (columns_ == 2 && first->fields.size() == 2 && first->fields[1].empty()) {
    line_ = first->line;
    warn("taken for data, though it may be a title; set header-row to off if it is data");
  }
}

void TableInput::start() {
  started_ = true;
  if (delimiter_ == 0) choose_delimiter();
  if (quoting_ == Switch::kAuto &&
      (delimiter_ != '\t' ||
       is_all_quoted(owner_.input().peek(columns_ > 1 ? kSample : 1).substr(0, kSample),
                     delimiter_)))
    quoting_ = Switch::kOn;
  if (header_row_ != Switch::kOff) skip_heading();
}

bool TableInput::next(std::vector<std::string> &cells) {
  if (!started_) start();
  if (!ahead_.empty()) {
    cells = std::move(ahead_.front().fields);
    line_ = ahead_.front().line;
    ahead_.pop_front();
    return true;
  }
  while (read_row(cells)) {
    if (header_.empty() || cells != header_) return true;
    warn("skipped, as it repeats the header row");
  }
  return false;
}

}  // namespace strlearn::corpus
