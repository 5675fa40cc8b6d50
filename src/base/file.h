// Reading files, and replacing them so that a failure leaves the old one whole.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>

namespace strlearn {

class InputFile {
 public:
  // "-" is standard input, which is left open afterwards.
  explicit InputFile(const std::string &path);
  InputFile(const InputFile &) = delete;
  InputFile &operator=(const InputFile &) = delete;
  ~InputFile();

  // Reads what has arrived, waiting for at least one byte. Returns 0 at the end.
  size_t read(std::span<char> buffer);
  // Whether read() would return without waiting.
  bool ready() const;
  // Maps all size() bytes for reading.
  std::shared_ptr<const char> map() const;

  const std::string &name() const { return name_; }
  // 0 for a pipe or a terminal.
  uint64_t size() const { return size_; }
  uint64_t consumed() const { return consumed_; }

 private:
  std::string name_;
  int descriptor_;
  uint64_t size_ = 0;
  uint64_t consumed_ = 0;
};

// Writes a temporary file beside `path`, syncs it and renames it. A device or pipe is written in
// place, and a symbolic link keeps pointing at the new file.
void replace_file(const std::string &path, std::span<const char> bytes);

}  // namespace strlearn
