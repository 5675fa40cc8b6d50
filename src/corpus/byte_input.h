// The bytes of a file, inflated if it is gzip (of one member or many, as bgzip writes).
#pragma once

#include <zlib.h>

#include <string>
#include <string_view>

#include "base/array.h"
#include "base/file.h"

namespace strlearn::corpus {

class ByteInput {
 public:
  explicit ByteInput(const std::string &path) : file_(path) {}
  ByteInput(const ByteInput &) = delete;
  ByteInput &operator=(const ByteInput &) = delete;
  ~ByteInput();

  // The next block, valid until the next call; empty at the end.
  std::string_view read();
  // Whether read() would return without waiting for a pipe or a terminal.
  bool ready() const { return !unread_.empty() || file_.ready(); }
  const InputFile &file() const { return file_; }

 private:
  static constexpr size_t kBlock = size_t{64} << 10U;

  void start();
  bool refill();
  std::string_view inflate_block();

  InputFile file_;
  Array<char> raw_ = Array<char>(kBlock);
  Array<char> inflated_;
  std::string_view unread_;
  z_stream stream_{};
  uint64_t inflated_bytes_ = 0;
  bool started_ = false;
  bool ended_ = false;
  bool is_gzip_ = false;
  bool inside_member_ = false;
};

}  // namespace strlearn::corpus
