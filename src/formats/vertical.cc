// A token a line with its tag, and a blank line after each sentence, as in the CoNLL tasks of 2000
// to 2003. Of several columns, the last is the target.

#include <array>

#include "base/scan.h"
#include "formats/format.h"
#include "formats/tokens.h"
#include "input/table_reader.h"

namespace strlearn::formats {
namespace {

constexpr std::array kTokenRoles = {Role::kSource, Role::kTarget};

input::TableLayout survey_tokens(Source &source) {
  // Commas are tokens here, so only a name or a header can make one the delimiter.
  const bool has_tabs = source.share_of_lines([](auto line) { return contains(line, "\t"); }) > 0.5;
  const bool has_spaces =
      source.share_of_lines([](auto line) { return contains(line, " "); }) > 0.5;
  const char delimiter = source.is_named(".csv") ? '\0' : has_spaces && !has_tabs ? ' ' : '\t';
  input::TableLayout layout = input::survey_table(source, {kTokenRoles, 1, delimiter});
  const bool is_numbered = layout.width > 2 && layout.share_of_rows([](const input::Row &row) {
    return is_digits(row.cell(0));
  }) > 0.8;
  if (is_numbered) layout.suggest(Role::kSource, 1);
  if (layout.width > 1) layout.suggest(Role::kTarget, layout.width - 1);
  layout.fill({Role::kSource, Role::kTarget});
  layout.doubts_quotes = false;
  return layout;
}

// CoNLL-2003 marks the start of a document, and others have comments as CoNLL-U does.
bool is_no_token(const input::Row &row, const input::TableLayout &layout) {
  const std::string_view first = row.cell(0);
  const bool is_split_comment =
      first == "#" && (row.filled() != layout.width || row.cell(2) == "=");
  return first == "-DOCSTART-" || first.starts_with("# ") ||
         (layout.dialect.delimiter == ' ' && is_split_comment);
}

// A query gets an empty record for each blank line, so that its output can keep them.
class VerticalParser final : public Parser {
 public:
  explicit VerticalParser(Source &source) : Parser(source), table_(source, survey_tokens(source)) {
    if (source.settings().given("column") && !source.is_for_queries())
      source.warn(1, "the option column is for CoNLL-U; here, set columns to target=N instead");
  }

  bool next(Record &record) override {
    std::string &tokens = record[Role::kSource];
    tokens.clear();
    record[Role::kTarget].clear();
    record.defect = {};
    while (tokens.empty() || !at_blank_) {
      if (std::exchange(at_blank_, false) && source_.is_for_queries()) {
        record.line = row_.line;
        return true;
      }
      if (!table_.next_or_blank(row_)) return !tokens.empty();
      at_blank_ = table_.is_blank();
      if (!at_blank_ && !is_no_token(table_.row(), table_.layout())) add_token(record);
    }
    return true;
  }

  corpus::Traits traits() const override { return {true, true, true}; }
  bool ready() const override { return at_blank_ || Parser::ready(); }

 private:
  void add_token(Record &record) {
    if (record[Role::kSource].empty()) record.line = row_.line;
    try {
      tokens_.append(row_[Role::kSource], record[Role::kSource]);
      if (!row_[Role::kTarget].empty()) tokens_.append(row_[Role::kTarget], record[Role::kTarget]);
    } catch (const Error &error) {
      source_.fail(row_.line, error.what());
    }
    if (row_[Role::kTarget].empty() || !row_.defect.empty())
      record.defect = "starting a sentence in which a token lacks its tag";
    if (record[Role::kSource].size() + record[Role::kTarget].size() > input::kMaxLineBytes)
      source_.fail(record.line, "a sentence is longer than 64 MiB", Status::kLimit);
  }

  input::TableReader table_;
  TokenWriter tokens_;
  Record row_;
  bool at_blank_ = false;
};

// The number of lines that are not blank and have a blank one after them.
size_t count_sentence_ends(std::string_view sample) {
  size_t ends = 0;
  for (bool after_text = false; !sample.empty();) {
    const bool has_text = !is_blank(take_until(sample, '\n'));
    ends += std::exchange(after_text, has_text) && !has_text ? 1U : 0U;
  }
  return ends;
}

// Pairs of old and new spelling often have blank lines after sentences too, so it takes tags.
Match detect_vertical(Source &source) {
  constexpr size_t kLongestSentence = 200;
  const std::string_view tagging = source.settings().text("tagging");
  if (tagging == "off" || (source.is_for_queries() && tagging != "on")) return Match::kNo;
  const size_t ends = count_sentence_ends(source.sample());
  const size_t lines = source.sample_lines().size();
  if (ends == 0 && (tagging != "on" || lines < 2)) return Match::kNo;
  const input::TableLayout layout = survey_tokens(source);
  TagEvidence tags;
  const double regular = layout.share_of_rows([&](const input::Row &row) {
    if (is_no_token(row, layout)) return true;
    const std::string_view token = row.cell(layout.columns[Role::kSource].value_or(0));
    const std::string_view tag = row.cell(layout.columns[Role::kTarget].value_or(1));
    tags.add(token, tag);
    return row.filled() == layout.width && !contains(token, " ") && !contains(tag, " ");
  });
  if (regular < 0.8 || (ends > 0 && 2 * lines < 3 * ends)) return Match::kNo;
  const bool has_tags = layout.width > 1 && (tags.are_known() || (ends > 1 && tags.are_closed()));
  // Sentences of equally many words are no columns.
  if (!has_tags && (tagging != "on" || layout.dialect.delimiter == ' '))
    return tags.known_share() >= 0.5 ? Match::kPossible : Match::kNo;
  if (ends == 0 || lines > kLongestSentence * ends) return Match::kPossible;
  return ends > 1 || tagging == "on" ? Match::kSure : Match::kLikely;
}

}  // namespace

extern constinit const Format kVertical = {
    .name = "vertical",
    .content = Content::kPairs,
    .description = "a token a line, with a blank line after each sentence",
    .options = kTableOptionNames,
    .detect = detect_vertical,
    .open = open_as<VerticalParser>};

}  // namespace strlearn::formats
