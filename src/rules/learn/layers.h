// The training text as it stands between two rules: each attribute's value at each position.
//
// Each source is laid out once, with an edge position on each side. Pairs that share it are always
// rewritten alike, so one position stands for them all, and has a weight for each target.
// With "tax" > "taks" twice and "tax" > "taz" once, before any rule:
//
//   position   0     1    2    3          4
//   input      edge  t    a    x          edge
//   current          t    a    ks
//   targets          t 3  a 3  ks 2, z 1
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
    int32_t correct;  // of the target that equals the current chunk
    int32_t total;

    bool has_errors() const { return correct != total; }
  };

  // Gives `set` its lexicon, and the texts of the features.
  Layers(const Examples &examples, const Parameters &parameters, RuleSet &set);

  size_t size() const { return weights_.size(); }
  // Every value but kNoId is below this. It grows when a wildcard rule makes a new chunk.
  size_t values() const { return set_.classes.size() + class_values_.size(); }
  size_t classes() const { return set_.classes.size(); }
  bool has_tags() const { return !columns_[index_of(Attribute::kPos)].empty(); }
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

  // A hash of all that a rule can see at a position, and of its targets.
  uint64_t fingerprint(size_t position) const;

  // Adds it to the set's texts.
  Id add_chunk(std::string_view text);
  void set_current(size_t position, Id chunk);

  // The frames that wildcard rules may match: "?" itself, and each that one has written.
  std::span<const FrameIds> frames() const { return frames_; }
  // Returns whether it is new.
  bool add_frame(FrameIds frame);

  // In a class column, a chunk in no class is a class by itself, numbered after the real ones.
  // These convert between a column's values and those of a rule's tests.
  Test as_rule_test(Test test) const;
  bool holds(const Test &test, size_t position) const;

  // The input around a position, and what it should become.
  std::string example(size_t position, size_t reach) const;

 private:
  void add_edge(bool boundaries);
  void add_targets(std::span<const Examples::Pair> pairs, size_t index);
  void add_tags(const Examples &examples);
  void add_features(RuleSet &set);
  void hide_private_features();

  RuleSet &set_;
  std::array<Array<Id>, kAttributes> columns_;
  Array<Id> inputs_;  // even where the input column hides one
  Array<uint32_t> first_target_;
  Array<Target> targets_;
  Array<Weights> weights_;
  std::vector<Id> class_values_;  // by chunk
  std::vector<FrameIds> frames_;
  int64_t errors_ = 0;
};

}  // namespace strlearn::rules
