// FASTQ: a header that starts with '@', residues, a '+' line, and a quality for each residue.

#include "base/scan.h"
#include "formats/residues.h"

namespace strlearn::formats {
namespace {

class FastqParser final : public Parser {
 public:
  using Parser::Parser;

  bool next(Record &record) override {
    input::TextInput &input = source_.text();
    if (!record.continues) {
      if (!read_header(input, '@', record)) return false;
      length_ = 0;
    }
    std::string &text = record[Role::kText];
    text.clear();
    record.continues = true;
    while (record.continues && text.size() < record.piece_bytes) {
      if (at_line_start_ && (input.at_end() || input.peek().starts_with('@')))
        source_.fail(record.line, "this FASTQ record has no '+' line");
      record.continues = !at_line_start_ || !input.peek().starts_with('+');
      if (record.continues) at_line_start_ = read_residues(input, text);
    }
    length_ += text.size();
    if (!record.continues) skip_qualities(record.line);
    return true;
  }

 private:
  // Qualities may wrap, and may start with '@', so only their number shows where they end.
  void skip_qualities(uint64_t header_line) {
    input::TextInput &input = source_.text();
    skip_line(input);
    uint64_t count = 0;
    while (count < length_ && !input.at_end()) count += skip_line(input);
    if (count != length_) {
      source_.fail(header_line, "this FASTQ record has " + std::to_string(length_) +
                                    " residues but a different number of qualities");
    }
  }

  bool at_line_start_ = true;
  uint64_t length_ = 0;
};

// A tweet starts with '@' too, but neither residues nor a '+' line follow it.
Match detect_fastq(Source &source) {
  constexpr size_t kLongRead = size_t{512} << 10U;
  std::string_view text = text_from_header(source, '@');
  const bool may_go_on = text.size() > kLongRead;
  take_filled_line(text);
  Match match = Match::kSure;
  while (!text.empty()) {
    const std::string_view line = take_filled_line(text);
    if (line.starts_with('+')) return match;
    if (is_wordy(line) || !std::ranges::all_of(line, [](char byte) {
          return is_letter(byte) || contains("*-. ", {&byte, 1});
        }))
      return Match::kNo;
    if (contains(line, " ")) match = Match::kLikely;
  }
  return may_go_on ? match : Match::kNo;
}

}  // namespace

extern constinit const Format kFastq = {.name = "fastq",
                                        .content = Content::kSequences,
                                        .description = "FASTQ",
                                        .is_distinct = true,
                                        .detect = detect_fastq,
                                        .open = open_as<FastqParser>};

}  // namespace strlearn::formats
