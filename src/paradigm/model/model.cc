#include "paradigm/model/model.h"

#include <algorithm>

#include "paradigm/model/tags.h"

namespace strlearn::paradigm {

Model::Model(const store::ModelFile &file) : set_(file), classes_(set_) {
  TagReader reader(set_.unit);
  for (size_t index = 0; index < set_.tags.size(); ++index) {
    store::require(canonical_tags_.add(reader.canonical(set_.tags[index])) == index,
                   "paradigm.tags");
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
