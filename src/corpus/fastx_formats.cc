// FASTA and FASTQ (Cock and others 2010). Both allow wrapped lines, and in both lower case only
// marks a masked region, so residues are upper-cased.

#include <algorithm>

#include "base/error.h"
#include "corpus/sequence_format.h"

namespace strlearn::corpus {
namespace {

constexpr std::string_view kBlanks = " \t";
constexpr size_t kLongestName = size_t{64} << 10U;

// Consumes a line. Returns how many of its bytes are not blank.
uint64_t skip_line(TextInput &input) {
  uint64_t count = 0;
  for (bool ended = false; !ended;) {
    const TextInput::LinePart part = input.read_line_part();
    for (const char byte : part.text) count += static_cast<uint8_t>(byte) > ' ' ? 1 : 0;
    ended = part.ends_line;
  }
  return count;
}

// Reads the next header, whose first word is the name. Returns false at the end of the file.
bool read_header(TextInput &input, char mark, std::string_view format, SequenceStart &start) {
  while (!input.peek().starts_with(mark)) {
    if (input.at_end()) return false;
    const uint64_t line = input.line();
    const bool is_comment = mark == '>' && input.peek().starts_with(';');
    if (skip_line(input) > 0 && !is_comment) {
      input.fail(line,
                 "expected a " + std::string(format) + " header, which starts with '" + mark + "'");
    }
  }
  start.line = input.line();
  std::string &name = start.name;
  name.clear();
  for (bool ended = false; !ended;) {
    const TextInput::LinePart part = input.read_line_part();
    if (name.size() <= kLongestName) name += part.text;
    ended = part.ends_line;
  }
  name.erase(0, name.find_first_not_of(kBlanks, 1));
  name.resize(std::min(name.size(), name.find_first_of(kBlanks)));
  if (name.size() >= kLongestName) input.fail(start.line, "the name is longer than 64 KiB");
  return true;
}

// Appends part of a line of residues. Returns whether the line has ended.
bool read_residues(TextInput &input, std::string &text) {
  const uint64_t line = input.line();
  const TextInput::LinePart part = input.read_line_part();
  const size_t from = text.size();
  text += part.text;
  uint8_t unusual = 0;
  for (char &byte : std::span(text).subspan(from)) {
    byte = static_cast<char>(byte >= 'a' && byte <= 'z' ? byte - 'a' + 'A' : byte);
    unusual |= static_cast<uint8_t>(byte <= ' ' || byte == '>');
  }
  if (unusual != 0) {
    if (text.find('>', from) != std::string::npos) {
      input.fail(line, "'>' inside a sequence; is a newline missing before a header?");
    }
    text.erase(std::remove_if(text.begin() + static_cast<ptrdiff_t>(from), text.end(),
                              [](char byte) { return byte == ' ' || byte == '\t'; }),
               text.end());
  }
  return part.ends_line;
}

class Fasta final : public SequenceFormat {
 public:
  explicit Fasta(TextInput &input) : input_(input) {}

  bool begin(SequenceStart &start) override { return read_header(input_, '>', "FASTA", start); }

  bool read(std::string &text) override {
    if (at_line_start_) {
      while (input_.peek().starts_with(';')) skip_line(input_);
      if (input_.at_end() || input_.peek().starts_with('>')) return false;
    }
    at_line_start_ = read_residues(input_, text);
    return true;
  }

 private:
  TextInput &input_;
  bool at_line_start_ = true;
};

class Fastq final : public SequenceFormat {
 public:
  explicit Fastq(TextInput &input) : input_(input) {}

  bool begin(SequenceStart &start) override {
    length_ = 0;
    const bool found = read_header(input_, '@', "FASTQ", start);
    header_line_ = start.line;
    return found;
  }

  bool read(std::string &text) override {
    if (at_line_start_) {
      if (input_.at_end() || input_.peek().starts_with('@')) {
        input_.fail(header_line_, "this FASTQ record has no '+' line");
      }
      if (input_.peek().starts_with('+')) {
        skip_line(input_);
        skip_qualities();
        return false;
      }
    }
    const size_t before = text.size();
    at_line_start_ = read_residues(input_, text);
    length_ += text.size() - before;
    return true;
  }

 private:
  // Qualities may wrap, and may start with '@', so only their number shows where they end.
  void skip_qualities() {
    uint64_t count = 0;
    while (count < length_ && !input_.at_end()) count += skip_line(input_);
    if (count != length_) {
      input_.fail(header_line_, "this FASTQ record has " + std::to_string(length_) +
                                    " residues but a different number of qualities");
    }
  }

  TextInput &input_;
  bool at_line_start_ = true;
  uint64_t header_line_ = 0;
  uint64_t length_ = 0;
};

}  // namespace

std::unique_ptr<SequenceFormat> open_fasta(TextInput &input) {
  return std::make_unique<Fasta>(input);
}

std::unique_ptr<SequenceFormat> open_fastq(TextInput &input) {
  return std::make_unique<Fastq>(input);
}

}  // namespace strlearn::corpus
