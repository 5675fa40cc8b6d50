#include "corpus/reader.h"

#include <algorithm>

#include "base/error.h"

namespace strlearn::corpus {
namespace {

constexpr std::array kRecordColumns = {
    ColumnSpec{"id", ColumnType::kText}, ColumnSpec{"text", ColumnType::kText},
    ColumnSpec{"line", ColumnType::kInteger}, ColumnSpec{"continues", ColumnType::kInteger}};

std::string_view take_line(std::string_view &text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(line.size());
  return line;
}

bool could_be_residues(std::string_view line) {
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  // Some tools write residues in blocks of ten, which prose is not.
  return std::min(line.find(' '), size_t{10}) == 10 && std::ranges::all_of(line, [](char byte) {
           return (byte >= 'A' && byte <= 'Z') || (byte >= 'a' && byte <= 'z') ||
                  std::string_view("*-. ").find(byte) != std::string_view::npos;
         });
}

// Looks past the first line only if it could be a header, so typed lines are answered at once.
Format detect_format(TextInput &input) {
  constexpr size_t kLookAhead = size_t{1} << 20U;
  std::string_view text = input.peek();
  if (take_line(text).find_first_of(">@;") != 0) return Format::kLines;
  text = input.peek(kLookAhead);
  const bool sees_all = text.size() < kLookAhead;
  std::string_view line = take_line(text);
  while (line.starts_with(';')) line = take_line(text);
  if (line.starts_with('>')) {
    // A quoted line of prose starts like a header, but neither residues nor headers follow it.
    line = take_line(text);
    const bool has_headers = text.find("\n>") != std::string_view::npos;
    const bool has_words = line.find(' ') < line.find_last_not_of(" \t");
    return has_headers || !has_words || could_be_residues(line) ? Format::kFasta : Format::kLines;
  }
  if (!line.starts_with('@')) return Format::kLines;
  do {
    line = take_line(text);
  } while (!line.empty() && could_be_residues(line));
  return line.starts_with('+') || (line.empty() && !sees_all) ? Format::kFastq : Format::kLines;
}

Cleaning cleaning_for(const Settings &settings) {
  if (settings.choice<Format>("format") != Format::kWhole) return Cleaning::kAll;
  const std::string_view encoding = settings.text(kEncodingOption.name);
  if (encoding == kBinaryEncoding || encoding == kBytesEncoding) return Cleaning::kNone;
  return settings.is_on("keep-line-ends") ? Cleaning::kKeepLineEnds : Cleaning::kAll;
}

}  // namespace

Reader::Reader(const std::string &path, const Settings &settings)
    : format_name_(settings.choice<Format>("format")),
      trim_(settings.is_on("trim")),
      input_(path, std::string(settings.text("encoding")), cleaning_for(settings)) {
  settings.allow_only_if(format_name_ == Format::kWhole, "keep-line-ends", "format whole");
  settings.allow_only_if(format_name_ <= Format::kLines, "trim", "format lines");
}

SequenceFormat &Reader::format() {
  if (format_) return *format_;
  switch (format_name_ == Format::kAuto ? detect_format(input_) : format_name_) {
    case Format::kFasta:
      return *(format_ = open_fasta(input_));
    case Format::kFastq:
      return *(format_ = open_fastq(input_));
    case Format::kWhole:
      return *(format_ = open_whole(input_));
    default:
      return *(format_ = open_lines(input_, trim_));
  }
}

void Reader::fill(size_t piece_size, Table &rows) {
  for (size_t bytes = 0; Batches::has_room(rows, bytes);) {
    if (!inside_record_) {
      if ((rows.rows() > 0 && !input_.ready()) || !begin()) return;
      inside_record_ = true;
      in_pieces_ = false;
    }
    while (inside_record_ && (piece_size == 0 || text_.size() < piece_size)) {
      inside_record_ = read(text_);
    }
    in_pieces_ = in_pieces_ || inside_record_;
    if (in_pieces_ && rows.rows() > 0) return;
    const std::string number = std::to_string(start_.line);
    rows.add_row(start_.name.empty() ? number : start_.name, text_, start_.line, inside_record_);
    bytes += text_.size();
    text_.clear();
    if (in_pieces_) return;
  }
}

void Reader::next(size_t piece_size, Table &rows) {
  batches_.deliver(kRecordColumns, rows, [&] { fill(piece_size, rows); });
}

}  // namespace strlearn::corpus
