// Words to correct, one a line or in a column of a table. A second column may hold the right word.

#include <array>

#include "formats/format.h"
#include "formats/uncertain_text.h"
#include "input/markup.h"
#include "input/table_reader.h"

namespace strlearn::formats {
namespace {

constexpr std::array kInputRoles = {Role::kSource, Role::kTarget, Role::kWord};

// "word" is the input, unless a column such as "misspelling" stands beside it.
input::TableLayout survey_inputs(Source &source) {
  input::TableLayout layout = input::survey_table(source, {kInputRoles, 1});
  auto &columns = layout.columns;
  if (columns[Role::kWord] && !layout.named[Role::kWord]) columns[Role::kSource] = std::nullopt;
  if (columns[Role::kSource]) columns[Role::kWord] = std::nullopt;
  if (!columns[Role::kSource]) layout.fill({Role::kWord});
  if (layout.header.cells.empty() && layout.width <= 2) layout.fill({Role::kTarget});
  return layout;
}

class InputLineParser final : public Parser {
 public:
  explicit InputLineParser(Source &source)
      : Parser(source),
        table_(source, survey_inputs(source)),
        is_in_doubt_(source.settings().text("format") == "auto") {}

  bool next(Record &record) override {
    if (!table_.next(record)) return false;
    const std::string &word =
        record[table_.layout().columns[Role::kWord] ? Role::kWord : Role::kSource];
    record[Role::kId] = record[Role::kText] = word;
    if (is_in_doubt_ && (starts_uncertain_text(word) || word.starts_with("<?xml") ||
                         input::root_element(word) == "html")) {
      is_in_doubt_ = false;
      source_.warn(record.line,
                   "taken for a word, as the first line is neither JSON nor hOCR; remove what is "
                   "above it, or set format to lines");
    }
    return true;
  }

 private:
  input::TableReader table_;
  bool is_in_doubt_;
};

}  // namespace

extern constinit const Format kInputLines = {.name = "lines",
                                             .content = Content::kInputs,
                                             .description = "a word a line",
                                             .options = kTableOptionNames,
                                             .detect = always,
                                             .open = open_as<InputLineParser>};

}  // namespace strlearn::formats
