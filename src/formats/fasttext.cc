// fastText's lines: a text with one or more words such as __label__en, as a rule before it.

#include "base/scan.h"
#include "base/strings.h"
#include "formats/format.h"

namespace strlearn::formats {
namespace {

constexpr std::string_view kLabelPrefix = "__label__";

// Where the next label starts, at or after `from`.
size_t find_label(std::string_view line, size_t from) {
  size_t place = line.find(kLabelPrefix, from);
  while (place != 0 && place != std::string_view::npos && !is_blank(line.substr(place - 1, 1)))
    place = line.find(kLabelPrefix, place + 1);
  return place;
}

class FastTextParser final : public Parser {
 public:
  using Parser::Parser;

  // A text is learned once for each of its labels. A query keeps the first.
  bool next(Record &record) override {
    if (given_ >= labels_.size() || source_.is_for_queries()) {
      if (!read_filled_line(record, line_)) return false;
      split(record[Role::kText]);
      given_ = 0;
    }
    record[Role::kLabel] = labels_.empty() ? "" : labels_[given_++];
    record.defect = labels_.empty()               ? "with no __label__"
                    : record[Role::kText].empty() ? "with no text"
                                                  : "";
    return true;
  }

 private:
  void split(std::string &text) {
    const std::string_view line = line_;
    labels_.clear();
    text.clear();
    for (size_t place = 0; place < line.size();) {
      const size_t label = std::min(find_label(line, place), line.size());
      const std::string_view part = trimmed(line.substr(place, label - place));
      text.append(text.empty() || part.empty() ? "" : " ").append(part);
      place = std::min(line.find_first_of(" \t", label), line.size());
      if (place > label + kLabelPrefix.size())
        labels_.push_back(line.substr(label, place - label).substr(kLabelPrefix.size()));
    }
  }

  std::string line_;
  std::vector<std::string_view> labels_;
  size_t given_ = 0;
};

Match detect_fasttext(Source &source) {
  const double labelled = source.share_of_lines(
      [](std::string_view line) { return find_label(line, 0) != std::string_view::npos; });
  return labelled >= 0.5 ? Match::kSure : Match::kNo;
}

}  // namespace

extern constinit const Format kFastText = {.name = "fasttext",
                                           .content = Content::kSequences,
                                           .description = "fastText's __label__ lines",
                                           .is_distinct = true,
                                           .detect = detect_fasttext,
                                           .open = open_as<FastTextParser>};

}  // namespace strlearn::formats
