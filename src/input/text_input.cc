#include "input/text_input.h"

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "base/scan.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "input/signatures.h"

namespace strlearn::input {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

// From <?xml encoding="..."?> or <meta charset="...">; empty for UTF-8 or if there is none.
std::string declared_encoding(std::string_view start) {
  // Converting a file seldom updates its declaration, and other encodings are not UTF-8 by chance.
  const std::string_view valid = start.substr(0, valid_utf8_prefix(start));
  if (!trimmed(start).starts_with('<') || (!is_ascii(valid) && valid.size() + 4 > start.size()))
    return {};
  constexpr size_t kHead = 1024;  // where the HTML standard wants the declaration
  const std::string head = ascii_lower(start.substr(0, kHead));
  for (const std::string_view key : {"encoding=", "charset="}) {
    if (!contains(head, key)) continue;
    std::string_view name = std::string_view(head).substr(head.find(key) + key.size());
    if (name.find_first_of("\"'") == 0) name.remove_prefix(1);
    name = name.substr(0, name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_"));
    return name.starts_with("utf") ? "" : std::string(name);
  }
  return {};
}

}  // namespace

TextInput::TextInput(const std::string &path, Decoding decoding, const Settings &settings,
                     const Monitor &monitor)
    : bytes_(path, settings, monitor),
      monitor_(monitor),
      encoding_(std::move(decoding.encoding)),
      cleaning_(decoding.cleaning),
      heeds_markup_(decoding.heeds_markup),
      may_drop_mark_(!decoding.keeps_byte_order_mark) {
  if (encoding_ != kBinaryEncoding && encoding_ != kBytesEncoding)
    decoder_.emplace(encoding_.empty() ? "UTF-8" : encoding_);
}

void TextInput::fail(uint64_t line, const std::string &cause, Status status) const {
  throw Error(status, file().name() + ":" + std::to_string(line) + ": " + cause);
}

void TextInput::refuse_binary() const {
  const Signature *found = find_binary_signature(undecoded_);
  if (found == nullptr) return;
  const std::string cause = "expected text or gzip, but this file is " + std::string(found->name);
  if (decoder_ || found->is_strict) fail(1, cause + "; " + std::string(found->remedy));
  monitor_.warn(file().name() + ":1: " + cause + "; set encoding to binary if its bytes are meant");
}

// Leaves the start of the file, enough of it to hold a byte-order mark, in undecoded_.
void TextInput::choose_encoding(std::string_view first_block) {
  undecoded_ = first_block;
  if (encoding_ == kBinaryEncoding) return;
  while (!first_block.empty() && undecoded_.size() < 4 && !undecoded_.ends_with('\n')) {
    first_block = bytes_.read();
    undecoded_ += first_block;
  }
  refuse_binary();
  if (const std::string_view marked = text::marked_encoding(undecoded_); !marked.empty()) {
    if (decoder_ || !text::is_utf8_name(marked)) {
      encoding_ = marked;
      decoder_.emplace(encoding_);
    }
  } else if (encoding_.empty() && text::looks_like_wide_text(undecoded_)) {
    fail(1,
         "this looks like UTF-16 without a byte-order mark; set encoding to UTF-16LE or UTF-16BE");
  } else if (encoding_.empty() && heeds_markup_) {
    encoding_ = declared_encoding(undecoded_);
    try {
      if (!encoding_.empty()) decoder_.emplace(encoding_);
    } catch (const Error &) {
      fail(1, "the file declares the unknown encoding " + quote(encoding_) + "; set encoding");
    }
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
  if (std::exchange(may_drop_mark_, false) && encoding_ != kBinaryEncoding &&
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
  if (failure_) std::rethrow_exception(failure_);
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

std::string_view TextInput::look_ahead(size_t size, bool waits) {
  // Long enough for a program that writes a file to go on, too short for a typist to notice.
  constexpr int kPauseMilliseconds = 50;
  try {
    while (buffered().size() < size &&
           (waits || !contains(buffered(), "\n") || bytes_.ready(kPauseMilliseconds)) && fill()) {
    }
  } catch (const Error &) {
    failure_ = std::current_exception();
  }
  return buffered();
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

}  // namespace strlearn::input
