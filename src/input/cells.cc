#include "input/cells.h"

#include <algorithm>

#include "base/scan.h"

namespace strlearn::input {

size_t Row::filled() const {
  size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return count;
}

size_t CellSplitter::end_of_cell(std::string_view line, size_t place) const {
  return std::min(line.size(), dialect_.delimiter == ' ' ? line.find_first_of(" \t", place)
                                                         : line.find(dialect_.delimiter, place));
}

// Moves `place` past the closing quote. Returns false if the line ends first.
bool CellSplitter::read_quoted(std::string_view line, size_t &place, std::string &cell) {
  while (true) {
    const size_t end = line.find('"', place);
    cell += line.substr(place, end - place);
    is_inside_quotes_ = end == std::string_view::npos;
    if (is_inside_quotes_) {
      cell += '\n';
      return false;
    }
    place = end + 1;
    if (!line.substr(place).starts_with('"')) return true;
    cell += line[place++];
  }
}

CellSplitter::Result CellSplitter::feed(std::string_view line, std::vector<std::string> &cells) {
  const bool by_blanks = dialect_.delimiter == ' ';
  size_t count = is_inside_quotes_ ? cells.size() : 0;
  extents_.clear();
  for (size_t place = 0; place <= line.size(); ++place) {
    bool is_quoted = is_inside_quotes_;
    if (!is_inside_quotes_) {
      if (dialect_.trim || by_blanks)
        place = std::min(line.find_first_not_of(by_blanks ? " \t" : " ", place), line.size());
      if (by_blanks && place == line.size()) break;
      if (count == kMaxCells) return Result::kTooWide;
      if (count == cells.size()) cells.emplace_back();
      cells[count++].clear();
      is_quoted = dialect_.quoting && line.substr(place).starts_with('"');
      if (is_quoted) ++place;
    }
    std::string &cell = cells[count - 1];
    if (is_quoted && !read_quoted(line, place, cell)) break;
    const size_t end = end_of_cell(line, place);
    std::string_view rest = line.substr(place, end - place);
    if (dialect_.trim || is_quoted) rest = rest.substr(0, rest.find_last_not_of(" \t") + 1);
    if (is_quoted && !rest.empty()) {
      cell = rest;
      cells.resize(count);
      return Result::kStrayText;
    }
    cell += rest;
    if (!is_quoted) extents_.emplace_back(place, place + rest.size());
    place = end;
  }
  cells.resize(count);
  return is_inside_quotes_ ? Result::kOpenQuote : Result::kRow;
}

std::optional<std::string_view> CellSplitter::span(std::string_view line, const Row &row,
                                                   size_t first, size_t last) const {
  if (extents_.size() != row.cells.size()) return std::nullopt;
  return line.substr(extents_[first].first, extents_[last].second - extents_[first].first);
}

SampleRows split_sample(std::string_view sample, Dialect dialect) {
  SampleRows result;
  CellSplitter splitter(dialect);
  Row row = {{}, 1};
  for (uint64_t line = 1; !sample.empty(); ++line) {
    const CellSplitter::Result outcome = splitter.feed(take_until(sample, '\n'), row.cells);
    if (outcome == CellSplitter::Result::kOpenQuote) continue;
    if (outcome == CellSplitter::Result::kRow) {
      result.rows.push_back(row);
    } else {
      ++result.malformed;
    }
    row.line = line + 1;
  }
  return result;
}

}  // namespace strlearn::input
