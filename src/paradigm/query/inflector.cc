#include "paradigm/query/inflector.h"

#include <algorithm>

#include "paradigm/model/tags.h"

namespace strlearn::paradigm {

// Classes that give the same forms are one table.
template <typename Values>
void Inflector::add_table(const Paradigm &paradigm, const Values &values, double probability,
                          Origin origin) {
  const size_t begin = found_rows_.size();
  for (const Cell &cell : paradigm.cells) {
    if (is_wanted_[cell.tags])
      found_rows_.push_back({0, cell.tags, pool_.add_form(cell.pattern, values), 0, origin});
  }
  const auto rows = std::span(found_rows_).subspan(begin);
  if (rows.empty()) return;
  const auto same = [&](const Row &first, const Row &second) {
    return first.tags == second.tags && form(first) == form(second);
  };
  for (Found &other : found_) {
    if (!std::ranges::equal(
            rows, std::span(found_rows_).subspan(other.begin, other.end - other.begin), same))
      continue;
    other.probability += probability;
    found_rows_.resize(begin);
    return;
  }
  found_.push_back({begin, found_rows_.size(), probability});
}

bool Inflector::has_wanted(const Paradigm &paradigm) const {
  return std::ranges::any_of(paradigm.cells,
                             [&](const Cell &cell) -> bool { return is_wanted_[cell.tags]; });
}

void Inflector::add_ranked_tables(WordView lemma, size_t top) {
  // Tables less likely than this, beside the best, cannot change the order of the first few.
  constexpr double kNegligible = 1e-3;
  double total = 0;
  for (const ClassRanking::Fit &fit : ranking_.rank(lemma)) {
    const Paradigm &paradigm = ranking_.paradigm(fit);
    if (!has_wanted(paradigm)) continue;
    total += fit.probability;
    const bool is_negligible =
        !found_.empty() && fit.probability < kNegligible * found_[0].probability;
    if (!is_negligible || top == 0 || found_.size() < top)
      add_table(paradigm, ranking_.values(fit), fit.probability, Origin::kParadigm);
  }
  for (Found &each : found_) each.probability /= total;
}

void Inflector::list_tables(size_t top) {
  std::ranges::sort(found_, {},
                    [](const Found &each) { return std::pair(-each.probability, each.begin); });
  for (uint32_t rank = 0; rank < found_.size() && (top == 0 || rank < top); ++rank) {
    for (size_t place = found_[rank].begin; place < found_[rank].end; ++place) {
      const Row &row = found_rows_[place];
      rows_.push_back(
          {rank + 1, row.tags, row.form, std::min(found_[rank].probability, 1.0), row.origin});
    }
  }
}

// The part of speech that the wanted tags name. Else the lemma's own, or that of the likeliest
// class, or of any cell, whichever first has a wanted cell. CellCatalog::kAbsent if none does.
uint32_t Inflector::choose_part(WordView lemma, std::string_view wanted) {
  const CellCatalog &cells = model_.cells();
  if (!part_of_speech(wanted).empty()) return cells.find_part(wanted);
  const auto first_wanted = [&](uint32_t part) {
    for (uint32_t tags = 1; tags < cells.size(); ++tags) {
      if (is_wanted_[tags] && (part == CellCatalog::kAbsent || cells.part_of(tags) == part))
        return cells.part_of(tags);
    }
    return CellCatalog::kAbsent;
  };
  for (const Model::Known &own : model_.tables_of(lemma)) {
    if (const uint32_t part = first_wanted(cells.part_of(*own.paradigm));
        part != CellCatalog::kAbsent)
      return part;
  }
  for (const ClassRanking::Fit &fit : ranking_.rank(lemma)) {
    if (has_wanted(ranking_.paradigm(fit))) return cells.part_of(ranking_.paradigm(fit));
  }
  return first_wanted(CellCatalog::kAbsent);
}

// Whether tags that no cell has are themselves a cell, rather than a choice among the cells that
// include them. In scattered data, "V;PST;3;SG" may never have occurred although "V;PST;PROG;3;SG"
// has. It is taken for a cell if it picks out few, and some cell has as many tags.
bool Inflector::names_new_cell(std::string_view wanted, uint32_t part) {
  // A true choice, such as "V;PST", tends to pick out more: a cell for each person and number.
  constexpr ptrdiff_t kFew = 3;
  const CellCatalog &cells = model_.cells();
  if (cells.find(wanted) != CellCatalog::kAbsent) return false;
  const ptrdiff_t included = std::ranges::count(is_wanted_, true);
  if (included == 0) return true;
  if (included > kFew || part != cells.find_part(wanted) || !cells.is_scattered(part)) return false;
  cells.find_singles(wanted, singles_);
  for (uint32_t tags = 1; tags < cells.size(); ++tags) {
    if (cells.part_of(tags) == part && cells.singles(tags).size() == singles_.size()) return true;
  }
  return false;
}

// Adds the guesses for one cell, unless rows_ has a form for it already.
void Inflector::add_cell(uint32_t tags, std::string_view canonical, size_t top) {
  if (std::ranges::find(rows_, tags, &Row::tags) != rows_.end()) return;
  uint32_t rank = 0;
  for (const Completer::Guess &guess : completer_.guess(canonical, top)) {
    rows_.push_back({++rank, tags, pool_.add([&](Word &buffer) { buffer += guess.form; }),
                     guess.probability, guess.origin});
  }
}

// Adds all the wanted cells of that part of speech, or only the one of just the wanted tags.
// Afterwards the rows of one rank stand together, with that one first.
void Inflector::add_cells(WordView lemma, std::string_view wanted, uint32_t part, size_t top,
                          Fill fill) {
  const CellCatalog &cells = model_.cells();
  const uint32_t exact = cells.find(wanted);
  completer_.start(lemma, part, {});
  if (names_new_cell(wanted, part)) add_cell(CellCatalog::kAbsent, wanted, top);
  for (uint32_t tags = 1; tags < cells.size(); ++tags) {
    if (fill == Fill::kExactOnly && tags != exact) continue;
    if (is_wanted_[tags] && cells.part_of(tags) == part) add_cell(tags, cells[tags], top);
  }
  std::ranges::sort(rows_, {}, [&](const Row &row) {
    return std::tuple(row.rank, row.tags != exact, row.tags, row.form.start);
  });
}

// Only a transducer can do better than the paradigms of scattered forms.
bool Inflector::guesses_scattered() const {
  return model_.transducer() != nullptr && model_.cells().has_scattered();
}

bool Inflector::has_own_table(WordView lemma, uint32_t part) const {
  return std::ranges::any_of(model_.tables_of(lemma), [&](const Model::Known &own) {
    return model_.cells().part_of(*own.paradigm) == part;
  });
}

// Whether some cell has just the wanted tags, and rows_ has no form for it.
bool Inflector::lacks_exact_cell(std::string_view wanted) const {
  const uint32_t exact = model_.cells().find(wanted);
  return exact != CellCatalog::kAbsent && exact != kLemmaTags &&
         std::ranges::find(rows_, exact, &Row::tags) == rows_.end();
}

std::span<const Inflector::Row> Inflector::inflect(WordView lemma, std::string_view wanted,
                                                   size_t top) {
  const CellCatalog &cells = model_.cells();
  is_wanted_.assign(cells.size(), false);
  for (uint32_t tags = 1; tags < cells.size(); ++tags)
    is_wanted_[tags] = includes_tags(cells[tags], wanted);
  found_.clear();
  found_rows_.clear();
  rows_.clear();
  pool_.clear();
  if (lemma.empty() || lemma.size() > kLongestForm) return rows_;
  for (const Model::Known &own : model_.tables_of(lemma))
    add_table(*own.paradigm, own.member->values, 1, Origin::kKnown);
  list_tables(0);

  // Choosing a part of speech may rank the classes, so it is put off where it decides nothing.
  const bool needs_part = guesses_scattered() || !model_.tables_of(lemma).empty();
  const uint32_t part = needs_part ? choose_part(lemma, wanted) : CellCatalog::kAbsent;
  const bool is_scattered = guesses_scattered() && cells.is_scattered(part);
  if (is_scattered || (rows_.empty() && has_own_table(lemma, part))) {
    // There is no table to copy: all of them have few forms, or the lemma's lacks the wanted ones.
    add_cells(lemma, wanted, part, top, Fill::kAllWanted);
  } else if (!rows_.empty()) {
    // The lemma's own table answers, though "V;PST" may have found only "V;PST;PASS" in it.
    if (lacks_exact_cell(wanted)) add_cells(lemma, wanted, part, top, Fill::kExactOnly);
  } else {
    // A new lemma gets the tables of the classes that fit it, if any does.
    add_ranked_tables(lemma, top);
    list_tables(top);
    if (rows_.empty()) add_cells(lemma, wanted, choose_part(lemma, wanted), top, Fill::kAllWanted);
  }
  return rows_;
}

}  // namespace strlearn::paradigm
