#include "pst/model/model.h"

#include "store/alphabet_sections.h"

namespace strlearn::pst {
namespace {

std::string list_labels(StringsView labels) {
  constexpr size_t kShown = 8;
  std::string list;
  for (size_t label = 0; label < std::min(labels.size(), kShown); ++label)
    list += (list.empty() ? "" : ", ") + quote(labels[label]);
  return labels.size() > kShown ? list + ", ..." : list;
}

}  // namespace

size_t Model::single(LabelRange range, std::string_view purpose) const {
  if (range.size > 1) {
    throw Error(Status::kOption, std::string(purpose) + " needs one tree, and this model has " +
                                     std::to_string(range.size) +
                                     "; set the option 'label' to one of " + list_labels(labels()));
  }
  return range.first;
}

Model::Model(const store::ModelFile &file, const Loading &loading)
    : Forest(file),
      automata_(load_automata(file, *this, loading)),
      is_ready_(stores_automata(file)) {
  lazy_->predictors.resize(labels().size());
}

std::span<const Predictor> Model::predictors(size_t label) const {
  const std::lock_guard lock(lazy_->mutex);
  if (lazy_->predictors[label].empty()) {
    std::vector<Predictor> made;
    for (size_t view = 0; view < trees_per_label(); ++view)
      made.emplace_back(tree(label, view), views().empty() ? nullptr : &views()[view]);
    lazy_->predictors[label] = std::move(made);
  }
  return lazy_->predictors[label];
}

LabelRange Model::choose(const Settings &settings) const {
  if (!settings.given(kLabelOption.name)) return {0, labels().size()};
  settings.allow_only_if(is_labelled(), kLabelOption.name,
                         "a model learned from labelled sequences");
  const std::string_view name = settings.text(kLabelOption.name);
  for (size_t label = 0; label < labels().size(); ++label) {
    if (labels()[label] == name) return {label, 1};
  }
  throw Error(Status::kOption,
              "the model has no label " + quote(name) + "; it has " + list_labels(labels()));
}

store::Facts Model::describe() const {
  uint64_t symbols = 0;
  uint64_t contexts = 0;
  for (size_t label = 0; label < labels().size(); ++label) {
    symbols += size(label).symbols;
    for (size_t view = 0; view < trees_per_label(); ++view) contexts += size(label, view).contexts;
  }
  store::Facts facts = store::describe_alphabet(alphabet());
  facts.insert(facts.end(), {{"sequences", std::to_string(header().summary.sequences)},
                             {"symbols", std::to_string(symbols)},
                             {"contexts", std::to_string(contexts)},
                             {"depth", std::to_string(depth())}});
  std::ranges::move(describe_automata(automata_), std::back_inserter(facts));
  facts.emplace_back("labels", std::to_string(is_labelled() ? labels().size() : 0));
  for (size_t label = 0; is_labelled() && label < labels().size(); ++label)
    facts.emplace_back("label", labels()[label]);
  facts.emplace_back("layout", is_ready_ ? "ready" : "small");
  facts.emplace_back("costs", plan().is_rounded == 1 ? "rounded" : "exact");
  return facts;
}

}  // namespace strlearn::pst
