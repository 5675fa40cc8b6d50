#include "pst/model/model.h"

#include <set>

#include "base/error.h"
#include "pst/model/compact_automaton.h"
#include "pst/model/dense_automaton.h"
#include "pst/model/sparse_automaton.h"
#include "store/alphabet_sections.h"

namespace strlearn::pst {
namespace {

ModelSummary read_summary(const store::ModelFile &file) {
  const auto summary = file.value<ModelSummary>("pst.summary");
  store::require(summary.boundaries <= 1 && summary.smoothing <= 1, "pst.summary");
  return summary;
}

std::unique_ptr<const Automaton> read_automaton(const store::ModelFile &file, uint32_t part,
                                                const Tree &tree) {
  if (file.has(DenseAutomaton::kSection, part))
    return std::make_unique<DenseAutomaton>(file, part, tree);
  if (file.has(SparseAutomaton::kSection, part))
    return std::make_unique<SparseAutomaton>(file, part, tree);
  return std::make_unique<CompactAutomaton>(file, part, tree);
}

Model::Class read_class(const store::ModelFile &file, uint32_t part, std::string_view label,
                        const Outcomes &outcomes) {
  const Tree tree(file, part, outcomes);
  Model::Class result = {label, tree, read_automaton(file, part, tree), kRoot, {}, {}};
  if (outcomes.boundaries()) result.start = result.automaton->step(kRoot, kBoundary);

  std::vector<double> &base = result.base;
  base.assign(outcomes.width(),
              outcomes.uniform() * (outcomes.interpolates() ? tree[0].backoff : 1));
  for (uint32_t edge = 0; outcomes.interpolates() && edge < tree.end_edge(0); ++edge) {
    base[tree.symbol(edge)] += tree.share(edge);
  }
  for (Symbol symbol = 0; symbol < outcomes.width(); ++symbol) {
    if (outcomes.contains(symbol)) result.ranking.push_back(symbol);
  }
  std::ranges::stable_sort(result.ranking, std::greater(),
                           [&](Symbol symbol) { return base[symbol]; });
  return result;
}

std::string list_labels(std::span<const Model::Class> classes) {
  constexpr size_t kShown = 8;
  std::string list;
  for (const Model::Class &each : classes.first(std::min(classes.size(), kShown))) {
    list += (list.empty() ? "" : ", ") + quote(each.label);
  }
  return classes.size() > kShown ? list + ", ..." : list;
}

}  // namespace

Model::Model(const store::ModelFile &file)
    : summary_(read_summary(file)),
      alphabet_(store::read_alphabet(file)),
      outcomes_(alphabet_, summary_.boundaries == 1, static_cast<Smoothing>(summary_.smoothing)) {
  const StringsView labels = file.strings("pst.labels");
  store::require(labels.size() > 0, "pst.labels");
  for (uint32_t part = 0; part < labels.size(); ++part) {
    classes_.push_back(read_class(file, part, labels[part], outcomes_));
  }
}

std::span<const Model::Class> Model::choose(const Settings &settings) const {
  if (!settings.given(kLabelOption.name)) return classes_;
  settings.allow_only_if(is_labelled(), kLabelOption.name,
                         "a model learned from labelled sequences");
  const std::string_view label = settings.text(kLabelOption.name);
  const auto found = std::ranges::find(classes_, label, &Class::label);
  if (found == classes_.end()) {
    throw Error(Status::kOption,
                "the model has no label " + quote(label) + "; it has " + list_labels(classes_));
  }
  return {&*found, 1};
}

store::Facts Model::describe() const {
  uint64_t symbols = 0;
  uint64_t contexts = 0;
  uint64_t states = 0;
  uint32_t depth = 0;
  std::set<std::string_view> forms;
  for (const Class &each : classes_) {
    symbols += each.tree[0].count;
    contexts += each.tree.size();
    states += each.automaton->states();
    depth = std::max(depth, each.tree.depth());
    forms.insert(each.automaton->form());
  }
  std::string form_list;
  for (const std::string_view form : forms)
    form_list.append(form_list.empty() ? "" : ",").append(form);

  store::Facts facts = store::describe_alphabet(alphabet_);
  facts.insert(facts.end(), {{"sequences", std::to_string(summary_.sequences)},
                             {"symbols", std::to_string(symbols)},
                             {"contexts", std::to_string(contexts)},
                             {"depth", std::to_string(depth)},
                             {"automaton", form_list},
                             {"states", std::to_string(states)},
                             {"labels", std::to_string(is_labelled() ? classes_.size() : 0)}});
  for (const Class &each : classes_) {
    if (is_labelled()) facts.emplace_back("label", each.label);
  }
  return facts;
}

const Model::Class &single(std::span<const Model::Class> classes, std::string_view purpose) {
  if (classes.size() > 1) {
    throw Error(Status::kOption, std::string(purpose) + " needs one tree, and this model has " +
                                     std::to_string(classes.size()) +
                                     "; set the option 'label' to one of " + list_labels(classes));
  }
  return classes.front();
}

}  // namespace strlearn::pst
