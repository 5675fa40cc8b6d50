#include "corpus/text_input.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.h"
#include "store/layout.h"

namespace strlearn::corpus {
namespace {

using std::string_view_literals::operator""sv;

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

// Names a file that users pass by mistake, for which "invalid UTF-8" would be no help.
std::string_view foreign_file_type(std::string_view start) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 5> kTypes = {{
      {{store::kMagic.data(), store::kMagic.size()}, "a strlearn model"},
      {"PK\x03\x04"sv, "a zip archive or a spreadsheet"},
      {"\xFD\x37\x7A\x58\x5A\0"sv, "compressed with xz"},
      {"\x28\xB5\x2F\xFD"sv, "compressed with zstd"},
      {"BZh91AY&SY"sv, "compressed with bzip2"},
  }};
  for (const auto &[magic, type] : kTypes) {
    if (start.starts_with(magic)) return type;
  }
  return {};
}

}  // namespace

TextInput::TextInput(const std::string &path, std::string encoding, Cleaning cleaning)
    : bytes_(path), encoding_(std::move(encoding)), cleaning_(cleaning) {
  if (encoding_ != kBinaryEncoding && encoding_ != kBytesEncoding)
    decoder_.emplace(encoding_.empty() ? "UTF-8" : encoding_);
}

void TextInput::fail(uint64_t line, const std::string &cause, Status status) const {
  throw Error(status, file().name() + ":" + std::to_string(line) + ": " + cause);
}

// Leaves the start of the file, enough of it to hold a byte-order mark, in undecoded_.
void TextInput::choose_encoding(std::string_view first_block) {
  undecoded_ = first_block;
  if (encoding_ == kBinaryEncoding) return;
  while (!first_block.empty() && undecoded_.size() < 4 && !undecoded_.ends_with('\n')) {
    first_block = bytes_.read();
    undecoded_ += first_block;
  }
  if (const std::string_view type = foreign_file_type(undecoded_); !type.empty()) {
    fail(1, "expected text or gzip, but this file is " + std::string(type));
  }
  if (const std::string_view marked = text::marked_encoding(undecoded_); !marked.empty()) {
    if (decoder_ || !text::is_utf8_name(marked)) {
      encoding_ = marked;
      decoder_.emplace(encoding_);
    }
  } else if (encoding_.empty() && text::looks_like_wide_text(undecoded_)) {
    fail(1,
         "this looks like UTF-16 without a byte-order mark; set encoding to UTF-16LE or UTF-16BE");
  }
}

void TextInput::decode(std::string_view block, bool is_last) {
  if (!undecoded_.empty()) block = undecoded_ += block;
  if (decoder_) {
    undecodable_ = !decoder_->decode(block, buffer_) || (is_last && !block.empty());
    if (is_last) decoder_->finish(buffer_);
  } else {
    buffer_ += std::exchange(block, {});
  }
  undecoded_ = std::string(block);
}

// Drops the byte-order mark, and turns CRLF and CR into LF, in the text just decoded.
void TextInput::clean(size_t from) {
  if (from == buffer_.size()) return;
  if (!std::exchange(has_text_, true) && encoding_ != kBinaryEncoding &&
      buffer_.starts_with(kByteOrderMark)) {
    buffer_.erase(0, kByteOrderMark.size());
  }
  if (cleaning_ == Cleaning::kAll &&
      (after_return_ || buffer_.find('\r', from) != std::string::npos)) {
    size_t kept = from;
    for (const char byte : std::string_view(buffer_).substr(from)) {
      if (byte != '\n' || !after_return_) buffer_[kept++] = byte == '\r' ? '\n' : byte;
      after_return_ = byte == '\r';
    }
    buffer_.resize(kept);
  }
  uint32_t newlines = 0;
  for (const char byte : std::string_view(buffer_).substr(from)) newlines += byte == '\n' ? 1 : 0;
  decoded_lines_ += newlines;
}

bool TextInput::fill() {
  // The text before a bad byte is delivered first, so the error comes in its place.
  if (undecodable_) {
    fail(decoded_lines_ + 1,
         "invalid " + (encoding_.empty() ? "UTF-8" : encoding_) + " at " +
             quote(undecoded_.substr(0, std::min<size_t>(12, undecoded_.find('\n', 1)))) +
             "; set encoding to the file's own, such as windows-1252, or use bytes as the unit");
  }
  if (ended_) return false;
  buffer_.erase(0, std::exchange(start_, 0));
  std::string_view block = bytes_.read();
  ended_ = block.empty();
  if (cleaning_ == Cleaning::kNone) {
    buffer_ += block;
    return true;
  }
  if (!std::exchange(started_, true)) choose_encoding(std::exchange(block, {}));
  const size_t from = buffer_.size();
  decode(block, ended_);
  clean(from);
  return true;
}

TextInput::LinePart TextInput::read_line_part() {
  const std::string_view rest = peek();
  const size_t newline = rest.find('\n');
  if (newline == std::string_view::npos) {
    start_ += rest.size();
    return {rest, rest.empty()};
  }
  start_ += newline + 1;
  ++line_;
  return {rest.substr(0, newline), true};
}

bool TextInput::read_line(std::string &line) {
  if (at_end()) return false;
  line.clear();
  const uint64_t number = line_;
  for (bool ended = false; !ended;) {
    const LinePart part = read_line_part();
    line += part.text;
    ended = part.ends_line;
    if (line.size() > kMaxLineBytes) fail(number, "a line is longer than 64 MiB", Status::kLimit);
  }
  return true;
}

std::string_view TextInput::read_block() {
  const std::string_view rest = peek();
  start_ += rest.size();
  return rest;
}

}  // namespace strlearn::corpus
