// A fuzzy string a line, in JSON. A line is passed on as it is, and parsed by the query.

#include "base/strings.h"
#include "formats/format.h"
#include "formats/uncertain_text.h"

namespace strlearn::formats {
namespace {

class JsonLineParser final : public Parser {
 public:
  using Parser::Parser;

  bool next(Record &record) override {
    if (!read_filled_line(record, record[Role::kJson])) return false;
    record[Role::kId] = std::to_string(record.line);
    return true;
  }
};

Match detect_json_lines(Source &source) {
  return starts_uncertain_text(trimmed(source.sample())) ? Match::kSure : Match::kNo;
}

}  // namespace

extern constinit const Format kJsonLines = {.name = "jsonl",
                                            .content = Content::kInputs,
                                            .description = "a fuzzy string a line, in JSON",
                                            .is_distinct = true,
                                            .detect = detect_json_lines,
                                            .open = open_as<JsonLineParser>};

}  // namespace strlearn::formats
