#include "paradigm/model/model.h"

#include <algorithm>
#include <set>

#include "paradigm/model/tags.h"

namespace strlearn::paradigm {

Model::Model(const store::ModelFile &file) : set_(file), classes_(set_) {
  TagReader reader(set_.unit);
  for (size_t index = 0; index < set_.tags.size(); ++index) {
    const std::string_view tags = reader.canonical(set_.tags[index]);
    if (canonical_tags_.add(tags) == index) continue;
    // A model learned in format 1 may have both "NOM(1,PL)" and "NOM(PL,1)". The second keeps its
    // cells, and its place through an ending that no canonical tags have.
    store::require(tags.find('(') != std::string_view::npos, "paradigm.tags");
    canonical_tags_.add(std::string(tags) + " " + std::to_string(index));
  }
  for (const Paradigm &paradigm : set_.paradigms) {
    for (const Member &member : paradigm.members)
      tables_.push_back({paradigm.form(member, member.lemma_cell), &paradigm, &member});
  }
  std::ranges::stable_sort(tables_, {}, &Known::lemma);
  for (uint32_t place = 0; place < set_.weights.size(); ++place)
    weights_.set(set_.weights[place].subject, set_.weights[place].feature, place);
}

std::span<const Model::Known> Model::tables_of(WordView lemma) const {
  return std::ranges::equal_range(tables_, lemma, {},
                                  [](const Known &known) -> WordView { return known.lemma; });
}

const FormIndex &Model::forms() const {
  const std::lock_guard lock(lazy_->mutex);
  if (!lazy_->forms) lazy_->forms = std::make_unique<const FormIndex>(*this);
  return *lazy_->forms;
}

text::Vocabulary Model::list_symbols() const {
  const text::Coder coder(set_.unit, set_.long_symbols);
  std::set<char32_t> symbols;
  for (const Known &known : tables_) symbols.insert(known.lemma.begin(), known.lemma.end());
  for (const Paradigm &paradigm : set_.paradigms) {
    for (const Cell &cell : paradigm.cells)
      symbols.insert(cell.pattern.begin(), cell.pattern.end());
  }
  text::Vocabulary texts;
  std::string text;
  for (const char32_t &symbol : symbols) {
    if (text::is_symbol(symbol, set_.unit, set_.long_symbols) &&
        !coder.decode({&symbol, 1}, text).empty())
      texts.add(text);
  }
  return texts;
}

store::Facts Model::describe() const {
  const auto inexact =
      std::ranges::count_if(tables_, [](const Known &known) { return !known.member->is_exact; });
  return {{"paradigms", std::to_string(set_.paradigms.size())},
          {"tables", std::to_string(tables_.size())},
          {"inexact-tables", std::to_string(inexact)},
          {"tag-sets", std::to_string(set_.tags.size() - 1)},
          {"unit", std::string(choice_name(text::kUnitOption, static_cast<size_t>(set_.unit)))}};
}

std::span<const Cell> cells_with(const Paradigm &paradigm, uint32_t tags) {
  return std::ranges::equal_range(paradigm.cells, tags, {}, &Cell::tags);
}

}  // namespace strlearn::paradigm
