#include "corpus/byte_input.h"

#include <algorithm>
#include <new>
#include <utility>

#include "base/error.h"

namespace strlearn::corpus {

ByteInput::~ByteInput() {
  if (is_gzip_) inflateEnd(&stream_);
}

void ByteInput::start() {
  constexpr std::string_view kGzipMagic = "\x1F\x8B\x08";
  started_ = true;
  while (!ended_ && unread_.size() < kGzipMagic.size() && kGzipMagic.starts_with(unread_)) {
    const size_t count = file_.read(std::span(raw_).subspan(unread_.size()));
    ended_ = count == 0;
    unread_ = {raw_.data(), unread_.size() + count};
  }
  if (!unread_.starts_with(kGzipMagic)) return;
  inflated_.resize(kBlock);
  constexpr int kGzipWindow = 16 + MAX_WBITS;
  if (inflateInit2(&stream_, kGzipWindow) != Z_OK) throw std::bad_alloc();
  is_gzip_ = true;
}

bool ByteInput::refill() {
  if (unread_.empty() && !ended_) {
    unread_ = {raw_.data(), file_.read(raw_)};
    ended_ = unread_.empty();
  }
  return !unread_.empty();
}

std::string_view ByteInput::inflate_block() {
  stream_.next_out = reinterpret_cast<Bytef *>(inflated_.data());
  stream_.avail_out = kBlock;
  while (stream_.avail_out == kBlock && (refill() || inside_member_)) {
    if (!inside_member_) {
      // Tape archivers pad a file with zeros after its last member.
      unread_.remove_prefix(std::min(unread_.find_first_not_of('\0'), unread_.size()));
      if (unread_.empty()) continue;
      inflateReset(&stream_);
    }
    stream_.next_in = reinterpret_cast<const Bytef *>(unread_.data());
    stream_.avail_in = static_cast<uInt>(unread_.size());
    const int result = inflate(&stream_, Z_NO_FLUSH);
    unread_.remove_prefix(unread_.size() - stream_.avail_in);
    inside_member_ = result != Z_STREAM_END;
    if (result == Z_MEM_ERROR) throw std::bad_alloc();
    if (result != Z_OK && result != Z_STREAM_END) {
      throw Error(Status::kData, file_.name() + ": the gzip data is " +
                                     (result == Z_BUF_ERROR ? "truncated" : "damaged"));
    }
  }
  // No real text packs so well, and a small file must not fill memory or keep a query busy.
  inflated_bytes_ += kBlock - stream_.avail_out;
  if (inflated_bytes_ > std::max(uint64_t{64} << 20U, 200 * file_.consumed())) {
    throw Error(Status::kLimit, file_.name() +
                                    ": past 64 MiB, gzip data may grow at most 200 times; "
                                    "unpack the file first if it is genuine");
  }
  return {inflated_.data(), kBlock - stream_.avail_out};
}

std::string_view ByteInput::read() {
  if (!started_) start();
  if (is_gzip_) return inflate_block();
  refill();
  return std::exchange(unread_, {});
}

}  // namespace strlearn::corpus
