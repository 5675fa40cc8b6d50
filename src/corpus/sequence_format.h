// What a file format of sequences must provide. Sequences arrive in parts, so that reading a
// chromosome takes no more memory than reading a word.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "corpus/text_input.h"

namespace strlearn::corpus {

struct SequenceStart {
  std::string name;  // empty if the format has none
  uint64_t line = 0;
};

class SequenceFormat {
 public:
  SequenceFormat() = default;
  SequenceFormat(const SequenceFormat &) = delete;
  SequenceFormat &operator=(const SequenceFormat &) = delete;
  virtual ~SequenceFormat() = default;

  // Moves to the next sequence. Returns false at the end of the file.
  virtual bool begin(SequenceStart &start) = 0;
  // Appends some of the current sequence to `text`. Returns whether there may be more.
  virtual bool read(std::string &text) = 0;
};

// With `trim`, white space at the end of a line is dropped, and so are lines with nothing else.
std::unique_ptr<SequenceFormat> open_lines(TextInput &input, bool trim);
std::unique_ptr<SequenceFormat> open_whole(TextInput &input);
std::unique_ptr<SequenceFormat> open_fasta(TextInput &input);
std::unique_ptr<SequenceFormat> open_fastq(TextInput &input);

}  // namespace strlearn::corpus
