// FASTA: a header that starts with '>', and then lines of residues.

#include "base/scan.h"
#include "formats/residues.h"

namespace strlearn::formats {
namespace {

class FastaParser final : public Parser {
 public:
  using Parser::Parser;

  bool next(Record &record) override {
    input::TextInput &input = source_.text();
    if (!record.continues && !read_header(input, '>', record)) return false;
    std::string &text = record[Role::kText];
    text.clear();
    record.continues = true;
    while (record.continues && text.size() < record.piece_bytes) {
      if (at_line_start_) {
        while (input.peek().starts_with(';') || input.peek().starts_with("# ")) skip_line(input);
        record.continues = !input.at_end() && !input.peek().starts_with('>');
      }
      if (record.continues) at_line_start_ = read_residues(input, text);
    }
    return true;
  }

 private:
  bool at_line_start_ = true;
};

// A reply to a mail starts like FASTA too, but has a space after the '>' and words below it.
Match detect_fasta(Source &source) {
  constexpr size_t kLines = 200;
  constexpr size_t kLongerThanWords = 20;
  std::string_view text = text_from_header(source, '>');
  if (text.empty()) return Match::kNo;
  const bool is_quotation = text.starts_with("> ");
  size_t headers = 0;
  size_t others = 0;
  size_t wordy = 0;
  bool has_residues = false;
  while (!text.empty() && headers + others < kLines) {
    const std::string_view line = take_filled_line(text);
    headers += line.starts_with('>') ? 1U : 0U;
    if (line.find_first_of(">;#") == 0) continue;
    ++others;
    wordy += is_wordy(line) ? 1U : 0U;
    has_residues |=
        !is_wordy(line) && (line.size() > kLongerThanWords || std::ranges::all_of(line, is_upper) ||
                            line.find_first_not_of("acgtun") == std::string_view::npos);
  }
  if (4 * wordy > others) return !is_quotation && headers > 1 ? Match::kLikely : Match::kNo;
  // Any table may start with '>'.
  if (source.content() != Content::kSequences && (!has_residues || contains(source.sample(), "\t")))
    return Match::kNo;
  return has_residues || !is_quotation ? Match::kSure : Match::kLikely;
}

}  // namespace

extern constinit const Format kFasta = {.name = "fasta",
                                        .content = Content::kSequences,
                                        .description = "FASTA",
                                        .is_distinct = true,
                                        .detect = detect_fasta,
                                        .open = open_as<FastaParser>};

}  // namespace strlearn::formats
