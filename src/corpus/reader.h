// Reads the records of one file, in the format given or detected.
#pragma once

#include <array>
#include <memory>
#include <string>

#include "base/options.h"
#include "base/table.h"
#include "corpus/batches.h"
#include "corpus/sequence_format.h"

namespace strlearn::corpus {

enum class Format : uint8_t { kAuto, kLines, kFasta, kFastq, kWhole };

inline constexpr std::array kReadOptions = {
    OptionSpec{.name = "format",
               .type = OptionType::kChoice,
               .fallback = "auto",
               .help = "auto tells FASTA and FASTQ from lines; whole makes the file one sequence",
               .choices = "auto|lines|fasta|fastq|whole"},
    kEncodingOption,
    OptionSpec{.name = "trim",
               .type = OptionType::kChoice,
               .fallback = "on",
               .help = "In lines, drop trailing spaces and tabs, and skip blank lines",
               .choices = "on|off"},
    OptionSpec{.name = "keep-line-ends",
               .type = OptionType::kChoice,
               .fallback = "off",
               .help = "In whole, do not turn CRLF and CR into LF",
               .choices = "on|off"},
};

class Reader {
 public:
  Reader(const std::string &path, const Settings &settings);

  // As in SequenceFormat.
  bool begin() { return format().begin(start_); }
  bool read(std::string &text) { return format().read(text); }
  const SequenceStart &start() const { return start_; }
  const InputFile &file() const { return input_.file(); }

  // Replaces `rows` with the next few megabytes of records; none at the end. With a `piece_size`,
  // a record longer than that comes alone, in pieces, one a call.
  void next(size_t piece_size, Table &rows);

 private:
  SequenceFormat &format();
  void fill(size_t piece_size, Table &rows);

  Format format_name_;
  bool trim_;
  TextInput input_;
  std::unique_ptr<SequenceFormat> format_;
  SequenceStart start_;
  std::string text_;
  bool inside_record_ = false;
  bool in_pieces_ = false;
  Batches batches_;
};

}  // namespace strlearn::corpus
