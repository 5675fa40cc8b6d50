// A table with a source and a target a row. A query needs no target.

#include <array>

#include "base/scan.h"
#include "formats/format.h"
#include "input/table_reader.h"

namespace strlearn::formats {
namespace {

constexpr std::array kPairRoles = {Role::kSource, Role::kTarget};

input::TableLayout survey_pairs(Source &source) {
  input::TableLayout layout =
      input::survey_table(source, {kPairRoles, source.is_for_queries() ? 1U : 2U});
  if (layout.width > 2) {
    // "word" is the source beside "ipa" and the target beside "misspelling".
    constexpr std::array kWordRole = {Role::kWord};
    const auto word = input::match_names(layout.header.cells, kWordRole)[Role::kWord];
    const bool is_numbered =
        layout.rows.size() > 1 && layout.count_distinct(0) == layout.rows.size() &&
        layout.share_of_rows([](const input::Row &row) { return is_digits(row.cell(0)); }) == 1;
    for (const Role role : kPairRoles) {
      if (word) layout.suggest(role, *word);
      for (size_t column = 1; is_numbered && layout.header.cells.empty() && column < layout.width;
           ++column)
        layout.suggest(role, column);
    }
  }
  layout.fill({Role::kSource, Role::kTarget});
  if (layout.dialect.delimiter == ' ' && layout.is_ragged()) layout.let_take_rest(Role::kTarget);
  // Both cells are free text, so a rare third may be the rest of either.
  layout.has_fixed_width =
      layout.dialect.delimiter == '\t' && layout.width == 2 &&
      layout.share_of_rows([](const input::Row &row) { return row.filled() > 2; }) <= 0.2;
  // A spreadsheet pads a title to the width of its table.
  if (!source.is_for_queries() && source.settings().text("header-row") == "auto" &&
      layout.header.cells.empty() && !layout.rows.empty() && layout.rows[0].cells.size() > 1 &&
      layout.rows[0].filled() == 1) {
    source.warn(layout.rows[0].line,
                "taken for data, though it may be a title; set header-row to off if it is data");
  }
  return layout;
}

class PairRowParser final : public Parser {
 public:
  explicit PairRowParser(Source &source) : Parser(source), table_(source, survey_pairs(source)) {}

  bool next(Record &record) override {
    if (!table_.next(record)) return false;
    if (!record.defect.empty() && table_.layout().width == 2)
      record.defect = "with more than two columns";
    if (!table_.has(Role::kSource) || !table_.has(Role::kTarget)) {
      record.defect = table_.layout().dialect.delimiter == '\t'
                          ? "with no tab between source and target"
                          : "without both a source and a target";
    }
    return true;
  }

 private:
  input::TableReader table_;
};

}  // namespace

extern constinit const Format kPairTable = {.name = "pairs",
                                            .content = Content::kPairs,
                                            .description = "a source and a target a row",
                                            .options = kTableOptionNames,
                                            .detect = always,
                                            .open = open_as<PairRowParser>};

}  // namespace strlearn::formats
