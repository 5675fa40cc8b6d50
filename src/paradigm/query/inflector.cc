#include "paradigm/query/inflector.h"

#include <algorithm>

#include "paradigm/model/tags.h"

namespace strlearn::paradigm {

// Classes that give the same forms are one table.
template <typename Values>
void Inflector::add_table(const Paradigm &paradigm, const Values &values, double probability) {
  const size_t begin = found_rows_.size();
  for (const Cell &cell : paradigm.cells) {
    if (is_wanted_[cell.tags])
      found_rows_.push_back({0, cell.tags, pool_.add_form(cell.pattern, values), 0});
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

// With no wishes, the cells are those of the known lemma that ends most like this one.
void Inflector::add_by_analogy(WordView lemma, bool has_wishes) {
  const auto nearest = std::ranges::max_element(
      model_.tables(), {},
      [&](const Model::Known &table) { return common_suffix(table.lemma, lemma); });
  completer_.start(lemma, {});
  double least = 1;
  for (uint32_t tags = 0; tags < is_wanted_.size(); ++tags) {
    if (!is_wanted_[tags] || (!has_wishes && cells_with(*nearest->paradigm, tags).empty()))
      continue;
    const Completer::Guess guess = completer_.guess(tags);
    if (guess.form.empty()) continue;
    found_rows_.push_back({0, tags, pool_.add([&](Word &buffer) { buffer += guess.form; }), 0});
    least = std::min(least, guess.probability);
  }
  if (!found_rows_.empty()) found_.push_back({0, found_rows_.size(), least});
}

std::span<const Inflector::Row> Inflector::inflect(WordView lemma, std::string_view wanted,
                                                   size_t top) {
  // Tables less likely than this, beside the best, cannot change the order of the first few.
  constexpr double kNegligible = 1e-3;
  is_wanted_.assign(model_.set().tags.size(), false);
  for (uint32_t tags = 1; tags < is_wanted_.size(); ++tags)
    is_wanted_[tags] = includes_tags(model_.canonical_tags(tags), wanted);
  found_.clear();
  found_rows_.clear();
  rows_.clear();
  pool_.clear();
  if (lemma.empty() || lemma.size() > kLongestForm) return rows_;
  for (const Model::Known &own : model_.tables_of(lemma))
    add_table(*own.paradigm, own.member->values, 1);
  if (!found_.empty()) {
    top = 0;
  } else {
    double total = 0;
    for (const ClassRanking::Fit &fit : ranking_.rank(lemma)) {
      const Paradigm &paradigm = ranking_.paradigm(fit);
      if (std::ranges::none_of(paradigm.cells,
                               [&](const Cell &cell) -> bool { return is_wanted_[cell.tags]; }))
        continue;
      total += fit.probability;
      const bool is_negligible =
          !found_.empty() && fit.probability < kNegligible * found_[0].probability;
      if (!is_negligible || top == 0 || found_.size() < top)
        add_table(paradigm, ranking_.values(fit), fit.probability);
    }
    for (Found &each : found_) each.probability /= total;
  }
  if (found_.empty()) add_by_analogy(lemma, wanted.size() > 1);

  std::ranges::sort(found_, {},
                    [](const Found &each) { return std::pair(-each.probability, each.begin); });
  for (uint32_t rank = 0; rank < found_.size() && (top == 0 || rank < top); ++rank) {
    for (size_t row = found_[rank].begin; row < found_[rank].end; ++row) {
      rows_.push_back({rank + 1, found_rows_[row].tags, found_rows_[row].form,
                       std::min(found_[rank].probability, 1.0)});
    }
  }
  return rows_;
}

}  // namespace strlearn::paradigm
