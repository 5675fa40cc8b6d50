// A sequence model: an alphabet, and for each label a tree and its automaton. Immutable.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "pst/model/automaton.h"

namespace strlearn::pst {

struct ModelSummary {
  uint64_t sequences;
  uint32_t boundaries;  // 0 or 1
  uint32_t smoothing;
};

inline constexpr OptionSpec kLabelOption = {
    .name = "label",
    .type = OptionType::kText,
    .fallback = "",
    .help = "Use only this label's tree, in a model that has several"};

// Reads its arrays from a model file, which must outlive it.
class Model {
 public:
  struct Class {
    std::string_view label;  // empty in a model without labels
    Tree tree;
    std::unique_ptr<const Automaton> automaton;
    State start;  // of every sequence
    // Where backing off ends: the root's distribution, or the uniform one under a floor.
    std::vector<double> base;
    std::vector<Symbol> ranking;  // the outcomes, most probable in `base` first
  };

  explicit Model(const store::ModelFile &file);

  const text::Alphabet &alphabet() const { return alphabet_; }
  const Outcomes &outcomes() const { return outcomes_; }
  bool is_labelled() const { return !classes_.front().label.empty(); }
  std::span<const Class> classes() const { return classes_; }
  // The class that kLabelOption names, else all of them.
  std::span<const Class> choose(const Settings &settings) const;
  store::Facts describe() const;

 private:
  ModelSummary summary_;
  text::Alphabet alphabet_;
  Outcomes outcomes_;
  std::vector<Class> classes_;
};

// The only class. Throws kOption, saying that `purpose` needs one, if there are several.
const Model::Class &single(std::span<const Model::Class> classes, std::string_view purpose);

}  // namespace strlearn::pst
