#include "transducer/script_tree.h"

#include <algorithm>
#include <cmath>

namespace strlearn::transducer {

void ScriptTree::start(const Input &input) {
  reader_.start(input);
  nodes_.assign(1, {});
  rows_.clear();
  source_rows_.assign(input.source.size() + 1, kNone);
}

ScriptTree::Node ScriptTree::child(Node parent, Edit edit) {
  for (Node node = nodes_[parent].first_child; node != kNone; node = nodes_[node].next_sibling) {
    if (nodes_[node].edit == edit) return node;
  }
  const auto node = static_cast<Node>(nodes_.size());
  const Node sibling = std::exchange(nodes_[parent].first_child, node);
  nodes_.push_back({reader_.after(nodes_[parent].history, edit), edit, parent, sibling});
  return node;
}

uint32_t ScriptTree::add_row() {
  rows_.resize(rows_.size() + actions_.size(), 0);
  return static_cast<uint32_t>(rows_.size() / actions_.size() - 1);
}

// Returns a new row.
uint32_t ScriptTree::score_source(const History &history) {
  const uint32_t scores = add_row();
  uint32_t &shared = source_rows_[history.position];
  if (history.insertions == 0 && shared != kNone) {
    std::ranges::copy(row(shared), row(scores).begin());
    return scores;
  }
  reader_.read_source(history, features_);
  weights_.add(features_, row(scores));
  if (history.insertions == 0) {
    shared = add_row();
    std::ranges::copy(row(scores), row(shared).begin());
  }
  return scores;
}

std::span<const float> ScriptTree::probabilities(Node node) {
  Entry &entry = nodes_[node];
  if (entry.row != kNone) return row(entry.row);
  entry.row = score_source(entry.history);
  const std::span<float> scores = row(entry.row);
  reader_.read_history(entry.history, features_);
  weights_.add(features_, scores);
  reader_.read_hints(entry.history, proposals_);
  for (const auto &[action, features] : proposals_) scores[action] += weights_.sum(features);
  actions_.normalize(reader_.place(entry.history), scores);
  return scores;
}

void ScriptTree::append_script(Node node, Script &script) const {
  const auto begin = std::ssize(script);
  for (; node != kRoot; node = nodes_[node].parent) script.push_back(nodes_[node].edit);
  std::reverse(script.begin() + begin, script.end());
}

double ScriptTree::log_probability(ScriptView script) {
  // About what the model gives an edit that it knows, in a place where that is absurd.
  constexpr float kUnknownEdit = 1e-7F;
  double sum = 0;
  Node node = kRoot;
  for (const Edit edit : script) {
    const Action action = actions_.find(edit);
    const float probability = action < actions_.size() ? probabilities(node)[action] : 0;
    sum += std::log(double{probability > 0 ? probability : kUnknownEdit});
    node = child(node, edit);
  }
  return sum;
}

}  // namespace strlearn::transducer
