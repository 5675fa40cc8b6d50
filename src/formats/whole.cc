// The whole file as one sequence.

#include "formats/format.h"

namespace strlearn::formats {
namespace {

class WholeParser final : public Parser {
 public:
  using Parser::Parser;

  bool next(Record &record) override {
    if (ended_) return false;
    record.line = 1;
    record[Role::kText] = source_.text().read_block();
    ended_ = source_.text().at_end();
    record.continues = !ended_;
    return true;
  }

 private:
  bool ended_ = false;
};

}  // namespace

extern constinit const Format kWhole = {.name = "whole",
                                        .content = Content::kSequences,
                                        .description = "one sequence",
                                        .options = "keep-line-ends keep-byte-order-mark",
                                        .open = open_as<WholeParser>};

}  // namespace strlearn::formats
