// Buffers exported text and hands it to the caller's callback a block at a time.
#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/error.h"

namespace strlearn {

class Output {
 public:
  using Write = int32_t (*)(void *user, const char *bytes, size_t size);

  Output(Write write, void *user) : write_(write), user_(user) {}

  Output &operator<<(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() >= kBlock) flush();
    return *this;
  }
  Output &operator<<(std::unsigned_integral auto value) { return *this << std::to_string(value); }

  void flush() {
    if (!buffer_.empty() && write_(user_, buffer_.data(), buffer_.size()) != 0) {
      throw Error(Status::kIo, "the write callback failed");
    }
    buffer_.clear();
  }

 private:
  static constexpr size_t kBlock = size_t{64} << 10U;

  Write write_;
  void *user_;
  std::string buffer_;
};

}  // namespace strlearn
