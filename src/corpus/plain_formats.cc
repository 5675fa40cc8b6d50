// The formats with no syntax: a sequence a line, and a sequence a file.

#include <utility>

#include "corpus/sequence_format.h"

namespace strlearn::corpus {
namespace {

class Lines final : public SequenceFormat {
 public:
  Lines(TextInput &input, bool trim) : input_(input), trim_(trim) {}

  bool begin(SequenceStart &start) override {
    while (!input_.at_end()) {
      start.line = input_.line();
      held_.clear();
      first_.clear();
      more_ = true;
      while (more_ && first_.empty()) read_part(first_);
      if (!trim_ || !first_.empty()) return true;
    }
    return false;
  }

  bool read(std::string &text) override {
    if (!first_.empty()) {
      text += first_;
      first_.clear();
    } else if (more_) {
      read_part(text);
    }
    return more_;
  }

 private:
  void read_part(std::string &text) {
    const auto [part, ends_line] = input_.read_line_part();
    more_ = !ends_line;
    const size_t kept = trim_ ? part.find_last_not_of(" \t") + 1 : part.size();
    if (kept > 0) {
      text.append(held_).append(part.substr(0, kept));
      held_.clear();
    }
    held_ += part.substr(kept);
  }

  TextInput &input_;
  bool trim_;
  bool more_ = false;
  std::string first_;  // read ahead to learn that the line is not blank
  std::string held_;   // white space that counts only if something follows it
};

class Whole final : public SequenceFormat {
 public:
  explicit Whole(TextInput &input) : input_(input) {}

  bool begin(SequenceStart &start) override {
    start.line = 1;
    return !std::exchange(begun_, true);
  }

  bool read(std::string &text) override {
    text += input_.read_block();
    return !input_.at_end();
  }

 private:
  TextInput &input_;
  bool begun_ = false;
};

}  // namespace

std::unique_ptr<SequenceFormat> open_lines(TextInput &input, bool trim) {
  return std::make_unique<Lines>(input, trim);
}

std::unique_ptr<SequenceFormat> open_whole(TextInput &input) {
  return std::make_unique<Whole>(input);
}

}  // namespace strlearn::corpus
