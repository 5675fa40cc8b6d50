// A user's own memberships: what is observed, what was intended, the membership, and optionally the
// prefix of the word after which the row holds.

#include <algorithm>
#include <array>
#include <charconv>

#include "base/format.h"
#include "base/strings.h"
#include "formats/format.h"
#include "input/table_reader.h"

namespace strlearn::formats {
namespace {

constexpr std::array kConfusionRoles = {Role::kObserved, Role::kIntended, Role::kMembership,
                                        Role::kPrefix};

input::TableLayout survey_confusions(Source &source) {
  input::TableLayout layout = input::survey_table(source, {kConfusionRoles, 3});
  layout.fill({Role::kObserved, Role::kIntended, Role::kMembership});
  // Under a header, a further column is as likely to be a remark.
  if (layout.header.cells.empty()) layout.suggest(Role::kPrefix, 3);
  for (const Role role : std::span(kConfusionRoles).first(3)) {
    if (!layout.header.cells.empty() && layout.columns[role] >= layout.header.cells.size()) {
      source.fail(layout.header.line, "the header has no column for " +
                                          quote(input::role_name(role)) + "; see columns");
    }
  }
  return layout;
}

// No membership has thousands, so a comma can only be a decimal mark.
std::optional<double> parse_membership(std::string text) {
  std::ranges::replace(text, ',', '.');
  const bool is_percentage = text.ends_with('%');
  const std::string_view digits =
      trimmed(std::string_view(text).substr(0, text.size() - (is_percentage ? 1 : 0)));
  double value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size()) return std::nullopt;
  return is_percentage ? value / 100 : value;
}

class ConfusionParser final : public Parser {
 public:
  explicit ConfusionParser(Source &source)
      : Parser(source), table_(source, survey_confusions(source)) {}

  bool next(Record &record) override {
    std::optional<double> membership;
    // "#" may also be an observed symbol.
    do {
      if (!table_.next(record)) return false;
      membership = parse_membership(record[Role::kMembership]);
    } while (!membership && table_.row().cell(0).starts_with('#'));
    if (record[Role::kMembership].empty() || !record.defect.empty()) {
      source_.fail(record.line,
                   "a confusion is what is observed, what was intended, a membership and perhaps a "
                   "prefix, between tabs; for other tables see delimiter and columns");
    }
    if (!membership || !(*membership >= 0 && *membership <= 1)) {
      source_.fail(record.line, "a membership is a number from 0 to 1, but this one is " +
                                    quote(record[Role::kMembership]) +
                                    "; set columns if it is in another column");
    }
    record[Role::kMembership] = format_exact(*membership);
    return true;
  }

 private:
  input::TableReader table_;
};

}  // namespace

extern constinit const Format kConfusionTable = {
    .name = "table",
    .content = Content::kConfusions,
    .description = "observed, intended, membership and perhaps a prefix a row",
    .options = kTableOptionNames,
    .detect = always,
    .open = open_as<ConfusionParser>};

}  // namespace strlearn::formats
