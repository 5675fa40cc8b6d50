// The beginnings of scripts for one input, as a tree, with the probability of each edit after each.
//
// A node is a script so far. Its probabilities are worked out when they are first asked for, so
// scripts that start alike share that work.
#pragma once

#include "transducer/model.h"

namespace strlearn::transducer {

// Holds scratch memory, so each thread needs its own.
class ScriptTree {
 public:
  using Node = uint32_t;
  static constexpr Node kRoot = 0;

  ScriptTree(const Model &model, Direction direction)
      : actions_(model.actions()),
        weights_(model.weights(direction)),
        reader_(actions_, model.vowels()) {}

  // Leaves only the root. What the input refers to must outlive the calls below.
  void start(const Input &input);

  const Actions &actions() const { return actions_; }
  size_t source_size() const { return source_rows_.size() - 1; }
  // Adds it if it is new.
  Node child(Node parent, Edit edit);
  // By action. Valid until the next call.
  std::span<const float> probabilities(Node node);
  // Appends the edits that lead to a node.
  void append_script(Node node, Script &script) const;
  // Of a whole script for the source. An edit that the model cannot make counts as very unlikely.
  double log_probability(ScriptView script);

 private:
  static constexpr uint32_t kNone = UINT32_MAX;

  struct Entry {
    History history = {};
    Edit edit = {};
    Node parent = kNone;
    Node next_sibling = kNone;
    Node first_child = kNone;
    uint32_t row = kNone;
  };

  uint32_t add_row();
  std::span<float> row(uint32_t number) {
    return {&rows_[number * actions_.size()], actions_.size()};
  }
  uint32_t score_source(const History &history);

  const Actions &actions_;
  const Weights &weights_;
  FeatureReader reader_;
  std::vector<Entry> nodes_;
  std::vector<float> rows_;  // a number for each action in each
  // By position: the scores from the source alone, before any insertion.
  std::vector<uint32_t> source_rows_;
  std::vector<Feature> features_;
  std::vector<FeatureReader::Proposal> proposals_;
};

}  // namespace strlearn::transducer
