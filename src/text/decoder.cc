#include "text/decoder.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <new>

#include "base/error.h"
#include "base/utf8.h"

namespace strlearn::text {

using std::string_view_literals::operator""sv;

std::string_view marked_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF"sv)) return "UTF-8";
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE"sv)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF"sv)) return "UTF-16BE";
  return {};
}

bool looks_like_wide_text(std::string_view bytes) {
  bytes = bytes.substr(0, 512);
  std::array<size_t, 2> zeros = {0, 0};
  for (size_t place = 0; place < bytes.size(); ++place) {
    if (bytes[place] == '\0') ++zeros[place % 2];
  }
  // Latin text has a zero in nearly every pair of bytes; a stray NUL in UTF-8 is data.
  return bytes.size() >= 4 && std::max(zeros[0], zeros[1]) * 8 >= bytes.size() * 3;
}

bool is_utf8_name(std::string_view encoding) {
  return encoding == "UTF-8" || encoding == "utf-8" || encoding == "UTF8" || encoding == "utf8";
}

Decoder::Decoder(const std::string &encoding) {
  if (is_utf8_name(encoding)) return;
  // A suffix such as //IGNORE would make iconv drop bytes in silence.
  if (!encoding.empty() && encoding.find('/') == std::string::npos) {
    converter_ = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<intptr_t>(converter_) != -1) return;
    if (errno == ENOMEM) throw std::bad_alloc();
  }
  throw Error(Status::kOption, "unknown encoding " + quote(encoding) + "; `iconv -l` lists them");
}

Decoder::~Decoder() {
  if (converter_ != nullptr) iconv_close(converter_);
}

bool Decoder::decode(std::string_view &input, std::string &output) {
  if (converter_ == nullptr) {
    const size_t valid = valid_utf8_prefix(input);
    output += input.substr(0, valid);
    input.remove_prefix(valid);
    return input.empty() || is_cut_short(input);
  }
  while (!input.empty()) {
    std::array<char, 4096> block;  // NOLINT(*-member-init): iconv fills what is read
    char *from = const_cast<char *>(input.data());  // iconv's signature lacks the const
    size_t unread = input.size();
    char *to = block.data();
    size_t room = block.size();
    const bool stopped = iconv(converter_, &from, &unread, &to, &room) == static_cast<size_t>(-1);
    const int reason = errno;
    output.append(block.data(), block.size() - room);
    input.remove_prefix(input.size() - unread);
    if (stopped && reason != E2BIG) return reason == EINVAL;
  }
  return true;
}

void Decoder::finish(std::string &output) {
  if (converter_ == nullptr) return;
  std::array<char, 32> block{};
  char *to = block.data();
  size_t room = block.size();
  iconv(converter_, nullptr, nullptr, &to, &room);
  output.append(block.data(), block.size() - room);
}

}  // namespace strlearn::text
