// Misspellings as Wikipedia and codespell list them: "windw->window, widow,". Each correction makes
// a pair.

#include "base/scan.h"
#include "base/strings.h"
#include "formats/format.h"

namespace strlearn::formats {
namespace {

// The two sides; the second is empty if there is no arrow.
std::pair<std::string_view, std::string_view> split_at_arrow(std::string_view line) {
  for (const std::string_view arrow : {"->", "\u2192"}) {
    if (const size_t place = line.find(arrow); place != std::string_view::npos)
      return {trimmed(line.substr(0, place)), trimmed(line.substr(place + arrow.size()))};
  }
  return {trimmed(line), {}};
}

class ArrowParser final : public Parser {
 public:
  using Parser::Parser;

  bool next(Record &record) override {
    if (corrections_.empty() || source_.is_for_queries()) {
      do {
        if (!read_filled_line(record, line_)) return false;
      } while (line_.starts_with('#') && split_at_arrow(line_).second.empty());
      std::tie(record[Role::kSource], corrections_) = split_at_arrow(line_);
    }
    record[Role::kTarget] = trimmed(take_until(corrections_, ','));
    record.defect = record[Role::kTarget].empty() ? "with no correction after '->'" : "";
    corrections_ = trimmed(corrections_);
    // In codespell, words after the last comma say why the correction is not automatic.
    if (!contains(corrections_, ",") && std::ranges::count(corrections_, ' ') >= 2)
      corrections_ = {};
    return true;
  }

 private:
  std::string line_;
  std::string_view corrections_;  // those not yet given
};

Match detect_arrow(Source &source) {
  const double share = source.share_of_lines([](std::string_view line) {
    const auto [wrong, right] = split_at_arrow(line);
    return !right.empty() && !wrong.empty() && !contains_any(wrong, "\t,;") &&
           !contains(right, "\t");
  });
  if (share < 0.8) return Match::kNo;
  // A string to rewrite may be code.
  return source.is_for_queries() ? Match::kPossible : Match::kSure;
}

}  // namespace

extern constinit const Format kArrow = {.name = "arrow",
                                        .content = Content::kPairs,
                                        .description = "lines of wrong->right",
                                        .detect = detect_arrow,
                                        .open = open_as<ArrowParser>};

}  // namespace strlearn::formats
