// Tables with a cell of a paradigm a row, in each order and choice of columns.

#include "formats/form_table.h"

#include <array>

#include "base/scan.h"

namespace strlearn::formats {
namespace {

using input::Row;
using input::TableLayout;

constexpr std::array kFormRoles = {Role::kLemma, Role::kForm, Role::kTags};

class FormRowParser final : public Parser {
 public:
  // Without `needs_tags`, a query is one word, which is answered whatever it lacks.
  FormRowParser(Source &source, TableLayout layout, bool needs_tags)
      : Parser(source), table_(source, std::move(layout)), needs_tags_(needs_tags) {}

  bool next(Record &record) override {
    if (!table_.next(record)) return false;
    // Marks of a cell to fill.
    std::string &form = record[Role::kForm];
    if (needs_tags_ && source_.is_for_queries() && (form == "_" || form == "?")) form.clear();
    if (record.defect.empty() && (needs_tags_ || !source_.is_for_queries()))
      record.defect = find_defect(record);
    return true;
  }

 private:
  std::string_view find_defect(const Record &record) const {
    const input::Columns &columns = table_.layout().columns;
    // A row that ends in an empty form may have lost its last tab.
    const bool may_lack_form = !columns[Role::kForm] || source_.is_for_queries();
    if (!table_.has(Role::kLemma) || !table_.has(Role::kTags) ||
        (!table_.has(Role::kForm) && !may_lack_form))
      return columns[Role::kForm] ? "without three columns" : "without a lemma and tags";
    if (record[Role::kLemma].empty() || record[Role::kTags].empty())
      return "with no lemma or no tags";
    return record[Role::kForm].empty() && !source_.is_for_queries() ? "with no form" : "";
  }

  input::TableReader table_;
  bool needs_tags_;
};

int sum_tag_likeness(const TableLayout &layout, size_t column) {
  int sum = 0;
  for (const Row &row : layout.rows) sum += tag_likeness(row.cell(column), row.cell(0));
  return sum;
}

bool has_tags_second(const TableLayout &layout) {
  return sum_tag_likeness(layout, 1) > sum_tag_likeness(layout, 2);
}

// Full-form lexicons put the form first. A lemma repeats down its table, and forms seldom do.
void doubt_first_column(const Source &source, size_t other, TableLayout &layout) {
  constexpr size_t kFewestForms = 4;
  const size_t distinct = layout.count_distinct(0);
  if (source.settings().text("format") != "auto" || layout.columns[Role::kLemma] ||
      layout.columns[Role::kForm] || distinct < kFewestForms ||
      2 * layout.count_distinct(other) > distinct ||
      layout.share_of_rows([&](const Row &row) { return row.cell(other).empty(); }) > 0)
    return;
  layout.suggest(Role::kLemma, other);
  layout.suggest(Role::kForm, 0);
  layout.is_guessed = true;
}

// In a spreadsheet with a row for each lemma, the column taken for tags holds forms.
void doubt_tags(const Source &source, const TableLayout &layout) {
  constexpr size_t kFewestRows = 3;
  const size_t rows = layout.rows.size();
  const std::optional<size_t> tags = layout.columns[Role::kTags];
  if (!tags || layout.named[Role::kTags] || rows < kFewestRows ||
      10 * layout.count_distinct(*tags) < 9 * rows || 10 * layout.count_distinct(0) < 9 * rows ||
      2 * sum_tag_likeness(layout, *tags) > -std::ssize(layout.rows))
    return;
  source.warn(layout.rows[0].line,
              "column " + std::to_string(*tags + 1) +
                  " is taken for tags, but looks like forms; give each form a row of its own, as "
                  "lemma, form and tags");
}

std::unique_ptr<Parser> open_unimorph(Source &source) {
  TableLayout layout = survey_forms(source, 3);
  doubt_first_column(source, 1, layout);
  layout.fill({Role::kLemma, Role::kForm, Role::kTags});
  doubt_tags(source, layout);
  return std::make_unique<FormRowParser>(source, std::move(layout), true);
}

Match detect_lemma_tags_form(Source &source) {
  const TableLayout layout = survey_forms(source, 3);
  return layout.header.cells.empty() && has_tags_second(layout) ? Match::kSure : Match::kNo;
}

std::unique_ptr<Parser> open_lemma_tags_form(Source &source) {
  TableLayout layout = survey_forms(source, 3);
  doubt_first_column(source, 2, layout);
  layout.fill({Role::kLemma, Role::kTags, Role::kForm});
  doubt_tags(source, layout);
  return std::make_unique<FormRowParser>(source, std::move(layout), true);
}

// A table of pextract has two columns too, but there a query has empty forms to fill.
Match detect_covered(Source &source) {
  if (has_triples(survey_forms(source, 3))) return Match::kNo;
  const TableLayout layout = survey_forms(source, 2);
  if (layout.columns[Role::kLemma] || layout.columns[Role::kForm])
    return layout.columns[Role::kForm] ? Match::kNo : Match::kSure;
  const double whole = layout.share_of_rows(
      [](const Row &row) { return !row.cell(0).empty() && !row.cell(1).empty(); });
  if (whole < 1) return Match::kNo;
  // Given for training by mistake: lemmas and tags both repeat, with no blank line between tables.
  const size_t rows = layout.rows.size();
  const bool repeats = layout.count_distinct(0) < rows && layout.count_distinct(1) < rows &&
                       layout.rows.back().line - layout.rows[0].line < rows;
  return source.is_for_queries() || repeats ? Match::kSure : Match::kNo;
}

std::unique_ptr<Parser> open_covered(Source &source) {
  TableLayout layout = survey_forms(source, 2);
  layout.fill({Role::kLemma, Role::kTags});
  return std::make_unique<FormRowParser>(source, std::move(layout), true);
}

std::unique_ptr<Parser> open_lemma_list(Source &source) {
  TableLayout layout = survey_forms(source, 1);
  layout.fill({Role::kLemma});
  if (has_triples(layout) && layout.header.cells.empty()) {
    layout.suggest(Role::kTags, has_tags_second(layout) ? 1 : 2);
    layout.fill({Role::kForm});
  }
  if (layout.header.cells.empty() || layout.width == 2) layout.fill({Role::kTags});
  return std::make_unique<FormRowParser>(source, std::move(layout), false);
}

std::unique_ptr<Parser> open_form_list(Source &source) {
  TableLayout layout = survey_forms(source, 1);
  layout.fill({Role::kForm});
  if (layout.width <= 2) layout.fill({Role::kTags});
  return std::make_unique<FormRowParser>(source, std::move(layout), false);
}

}  // namespace

TableLayout survey_forms(Source &source, size_t needed) {
  return input::survey_table(source, {kFormRoles, needed});
}

bool has_triples(const TableLayout &layout) {
  return layout.header.filled() > 2 || layout.share_of_rows([](const Row &row) {
    return row.filled() > 2 || (row.cells.size() > 2 && row.filled() == 2);
  }) >= 0.5;
}

// A form resembles its lemma, and tags have separators.
int tag_likeness(std::string_view cell, std::string_view lemma) {
  constexpr size_t kCompared = 64;
  if (cell.empty() || cell == lemma) return -2;
  const auto shared = std::ranges::count_if(cell.substr(0, kCompared), [&](char byte) {
    return lemma.substr(0, kCompared).find(byte) != std::string::npos;
  });
  return (contains_any(cell, ";=") ? 2 : 0) - (shared * 2 >= std::ssize(cell) ? 1 : 0);
}

extern constinit const Format kUnimorph = {.name = "unimorph",
                                           .content = Content::kForms,
                                           .description = "rows of lemma, form and tags",
                                           .options = kTableOptionNames,
                                           .detect = always,
                                           .open = open_unimorph};

extern constinit const Format kLemmaTagsForm = {.name = "lemma-tags-form",
                                                .content = Content::kForms,
                                                .description = "rows of lemma, tags and form",
                                                .options = kTableOptionNames,
                                                .detect = detect_lemma_tags_form,
                                                .open = open_lemma_tags_form};

extern constinit const Format kCovered = {.name = "covered",
                                          .content = Content::kForms,
                                          .description = "rows of lemma and tags, without forms",
                                          .options = kTableOptionNames,
                                          .detect = detect_covered,
                                          .open = open_covered};

extern constinit const Format kLemmaList = {
    .name = "lemmas",
    .content = Content::kForms,
    .description = "a lemma to inflect a line, with any tags",
    .options = kTableOptionNames,
    .open = open_lemma_list};

extern constinit const Format kFormList = {.name = "forms",
                                           .content = Content::kForms,
                                           .description = "a form to analyse a line, with any tags",
                                           .options = kTableOptionNames,
                                           .open = open_form_list};

}  // namespace strlearn::formats
