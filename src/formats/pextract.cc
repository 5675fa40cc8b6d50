// The tables of pextract (Hulden 2014): a form and any tags a line, and a blank line after each
// table. The first form is the lemma, and a form without tags is known by its place.

#include <set>

#include "base/scan.h"
#include "formats/form_table.h"

namespace strlearn::formats {
namespace {

input::TableLayout survey_pextract(Source &source) {
  input::TableLayout layout = survey_forms(source, 1);
  layout.fill({Role::kForm, Role::kTags});
  return layout;
}

// Forms may hold spaces, as in "habe gemacht", but then their last words are not all different
// tags.
bool tags_follow_space(const input::TableLayout &layout) {
  std::set<std::string_view> last_words;
  return layout.share_of_rows([&](const input::Row &row) {
    if (row.filled() != 1 || !contains(row.cell(0), " ")) return false;
    last_words.insert(row.cell(0).substr(row.cell(0).rfind(' ')));
    return true;
  }) == 1 &&
         last_words.size() > 1;
}

class PextractParser final : public Parser {
 public:
  explicit PextractParser(Source &source) : PextractParser(source, survey_pextract(source)) {}

  bool next(Record &record) override {
    do {
      if (!table_.next_or_blank(record)) return false;
      if (table_.is_blank()) cells_ = 0;
    } while (table_.is_blank());
    std::string &form = record[Role::kForm];
    std::string &tags = record[Role::kTags];
    if (tags_follow_space_ && contains(form, " ")) {
      tags = form.substr(form.rfind(' ') + 1);
      form.resize(form.find_last_not_of(' ', form.rfind(' ')) + 1);
    }
    if (++cells_ == 1) {
      lemma_ = form;
      record[Role::kId] = source_.name() + ":" + std::to_string(record.line);
    }
    record[Role::kLemma] = lemma_;
    if (tags.empty()) tags = std::to_string(cells_);
    if (lemma_.empty()) record.defect = "with no lemma or no tags";
    if (record.defect.empty() && form.empty() && !source_.is_for_queries())
      record.defect = "with no form";
    return true;
  }

 private:
  PextractParser(Source &source, input::TableLayout layout)
      : Parser(source),
        tags_follow_space_(tags_follow_space(layout)),
        table_(source, std::move(layout)) {}

  bool tags_follow_space_;
  input::TableReader table_;
  size_t cells_ = 0;  // of the table at hand
  std::string lemma_;
};

Match detect_pextract(Source &source) {
  const input::TableLayout wide = survey_forms(source, 3);
  if (wide.rows.empty() || wide.columns[Role::kLemma]) return Match::kNo;
  const input::TableLayout layout = survey_pextract(source);
  if (layout.rows.empty()) return Match::kNo;
  // Forms share letters with the one above; a list of lemmas or of plain words does not.
  const input::Row *above = nullptr;
  const double related = layout.share_of_rows([&](const input::Row &row) {
    const input::Row *before = std::exchange(above, &row);
    const std::string_view form = row.cell(0).substr(0, row.cell(0).find(' '));
    return before == nullptr || before->line + 1 < row.line ||
           tag_likeness(form, before->cell(0)) < 0;
  });
  const bool has_blank_lines = layout.rows.back().line - layout.rows[0].line >= layout.rows.size();
  // Between spaces, three columns may be a form of two words and its tags.
  if (has_triples(wide) && (wide.dialect.delimiter != ' ' || !has_blank_lines ||
                            2 * wide.count_distinct(0) <= wide.rows.size()))
    return Match::kNo;
  const bool repeats_tags = layout.width > 1 && 2 * layout.count_distinct(1) <= layout.rows.size();
  return has_blank_lines || (related > 0.7 && !repeats_tags) ? Match::kSure : Match::kLikely;
}

}  // namespace

extern constinit const Format kPextract = {
    .name = "pextract",
    .content = Content::kForms,
    .description = "a form and any tags a line, with a blank line after each lemma's table",
    .options = kTableOptionNames,
    .detect = detect_pextract,
    .open = open_as<PextractParser>};

}  // namespace strlearn::formats
