// The training text as it stands between two rules: each attribute's value at each position.
//
// Each source is laid out once, with an edge position on each side. Pairs that share it are always
// rewritten alike, so one position stands for them all, and has a weight for each target.
#pragma once

#include <array>

#include "rules/learn/examples.h"

namespace strlearn::rules {

class Layers {
 public:
  struct Target {
    Id chunk;
    int32_t weight;
  };
  struct Weights {
    int32_t kept;  // of the target that equals the current chunk
    int32_t total;

    bool has_errors() const { return kept != total; }
  };

  // Gives `set` its lexicon, and the texts of the features.
  Layers(const Examples &examples, const Parameters &parameters, RuleSet &set);

  size_t size() const { return weights_.size(); }
  // Every value but kNoId is below this.
  size_t values() const { return class_values_.size() + set_.classes.size(); }
  // Empty for an attribute that these parameters never test.
  const Id *column(Attribute attribute) const { return columns_.at(index_of(attribute)).data(); }
  Id current(size_t position) const { return columns_[index_of(Attribute::kCurrent)][position]; }
  Weights weights(size_t position) const { return weights_[position]; }
  std::span<const Target> targets(size_t position) const {
    return {targets_.data() + first_target_[position],
            targets_.data() + first_target_[position + 1]};
  }
  int32_t weight_of(size_t position, Id chunk) const;
  int64_t errors() const { return errors_; }

  void set_current(size_t position, Id chunk);

  // In the class column, a chunk in no class stands for itself. These convert between a column's
  // values and those of a rule's tests.
  Test as_rule_test(Test test) const;
  bool holds(const Test &test, size_t position) const;

  // The input around a position, and what it should become.
  std::string example(size_t position, size_t reach) const;

 private:
  void add_edge(bool boundaries);
  void add_targets(std::span<const Examples::Pair> pairs, size_t index);
  void add_features(RuleSet &set);
  void hide_private_features();

  const RuleSet &set_;
  std::array<Array<Id>, kAttributes> columns_;
  Array<Id> inputs_;  // even where the input column hides one
  Array<uint32_t> first_target_;
  Array<Target> targets_;
  Array<Weights> weights_;
  std::vector<Id> class_values_;  // by chunk
  int64_t errors_ = 0;
};

}  // namespace strlearn::rules
