// Classes of symbols: a name a row, and then its members between spaces or in further columns.

#include <array>

#include "formats/format.h"
#include "input/table_reader.h"

namespace strlearn::formats {
namespace {

constexpr std::array kClassRoles = {Role::kName, Role::kMembers};

input::TableLayout survey_classes(Source &source) {
  input::TableLayout layout = input::survey_table(source, {kClassRoles, 2});
  layout.fill({Role::kName, Role::kMembers});
  layout.let_take_rest(Role::kMembers);
  return layout;
}

class ClassParser final : public Parser {
 public:
  explicit ClassParser(Source &source) : Parser(source), table_(source, survey_classes(source)) {}

  bool next(Record &record) override {
    do {
      if (!table_.next(record)) return false;
    } while (record[Role::kName].starts_with('#'));
    if (!table_.has(Role::kMembers))
      source_.fail(record.line, "a class is a name, a tab, and its members separated by spaces");
    if (const std::optional<size_t> first = table_.layout().elastic) {
      const std::vector<std::string> &cells = table_.row().cells;
      record.defect = {};
      record[Role::kMembers].clear();
      for (size_t column = *first; column < table_.row().filled(); ++column)
        record[Role::kMembers].append(column > *first ? " " : "").append(cells[column]);
    }
    return true;
  }

 private:
  input::TableReader table_;
};

}  // namespace

extern constinit const Format kClassTable = {.name = "table",
                                             .content = Content::kClasses,
                                             .description = "a name and its members a row",
                                             .options = kTableOptionNames,
                                             .detect = always,
                                             .open = open_as<ClassParser>};

}  // namespace strlearn::formats
