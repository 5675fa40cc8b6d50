// A sequence a line, of any length.

#include "formats/format.h"

namespace strlearn::formats {
namespace {

class LineParser final : public Parser {
 public:
  explicit LineParser(Source &source) : Parser(source), trim_(source.settings().is_on("trim")) {}

  bool next(Record &record) override {
    input::TextInput &input = source_.text();
    std::string &text = record[Role::kText];
    text.clear();
    const bool has_begun = record.continues;
    do {
      if (!record.continues) {
        if (input.at_end()) return false;
        record.line = input.line();
        held_.clear();
      }
      record.continues = !read_part(text);
    } while (record.continues ? text.size() < record.piece_bytes
                              : trim_ && text.empty() && !has_begun);
    return true;
  }

 private:
  // Returns whether the line has ended.
  bool read_part(std::string &text) {
    const auto [part, ends_line] = source_.text().read_line_part();
    const size_t kept = trim_ ? part.find_last_not_of(" \t") + 1 : part.size();
    if (kept > 0 && !held_.empty()) text += std::exchange(held_, {});
    text += part.substr(0, kept);
    if (!ends_line) held_ += part.substr(kept);
    return ends_line;
  }

  bool trim_;
  std::string held_;  // white space that counts only if something follows it
};

}  // namespace

extern constinit const Format kLines = {.name = "lines",
                                        .content = Content::kSequences,
                                        .description = "a sequence a line",
                                        .options = "trim",
                                        .detect = always,
                                        .open = open_as<LineParser>};

}  // namespace strlearn::formats
