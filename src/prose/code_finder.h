// Finds the code in Markdown, a line at a time: fenced and indented blocks, spans in backticks, and
// the elements `code` and `pre`.
#pragma once

#include <vector>

#include "prose/words.h"

namespace strlearn::prose {

class CodeFinder {
 public:
  // Replaces `code` by the ranges of the text's next line, in order. A long line may come in
  // parts, of which only the first `starts_line`.
  void find(std::string_view line, bool starts_line, std::vector<Range> &code);

 private:
  bool is_in_block(std::string_view line);
  bool is_fenced(std::string_view content);
  // Each returns where the code ends, or with nothing to close it there, the end of the line.
  size_t close_span(std::string_view line, size_t place);
  size_t close_element(std::string_view line, size_t place);
  size_t open_span(std::string_view line, size_t place);

  bool is_block_line_ = false;
  char fence_ = 0;  // the character of the open fence, if there is one
  size_t fence_size_ = 0;
  bool may_indent_ = true;    // after a blank line, and within an indented block
  size_t span_size_ = 0;      // the backticks of a span that began on the line before
  std::string_view end_tag_;  // of the open element
};

}  // namespace strlearn::prose
