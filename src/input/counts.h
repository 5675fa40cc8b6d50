// Counts as people write them: 1234567, 1,234,567, 1.234.567, 1 234 567, 0.25, 0,25 and 4.0e1.
//
// "4,100" alone could be 4100 or 4.1. A file has one decimal mark, so any count that can be read
// in only one way, such as "0,25" or "1,234,567", settles it for all the others.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "input/source.h"

namespace strlearn::input {

inline constexpr OptionSpec kDecimalMarkOption = {
    .name = "decimal-mark",
    .type = OptionType::kChoice,
    .fallback = "auto",
    .help = "The mark before the fraction of a count; the other one separates thousands",
    .choices = "auto|point|comma"};

// Whether the text is a number of at least 0 under either decimal mark.
bool is_count(std::string_view text);
// Whether these are ranks or ids, and no counts: ten or more that rise by one from 0 or 1.
bool is_numbering(std::span<const std::string_view> texts);

class CountReader {
 public:
  explicit CountReader(const Source &source);

  // Learns the decimal mark from a count that is yet to be read.
  void preview(std::string_view text);
  // Rewrites a count as C would: digits alone if it is whole. Returns false if it is no count.
  bool read(std::string &text, uint64_t line);
  // The same for a number that C's syntax has, whatever the decimal mark of the others.
  bool read_plain(std::string &text, uint64_t line) const;
  // Warns if the file never settled its decimal mark and that mattered.
  void finish();

 private:
  const Source &source_;
  char mark_ = 0;  // 0 while unknown
  // The first count that was read before the mark was known, taking its mark for thousands.
  std::string guessed_;
  uint64_t guessed_line_ = 0;
};

}  // namespace strlearn::input
