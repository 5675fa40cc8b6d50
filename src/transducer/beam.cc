#include "transducer/beam.h"

#include <algorithm>

namespace strlearn::transducer {

// What a hypothesis must exceed to have a chance at the next position.
double Beam::threshold() const {
  if (advanced_.empty()) return 0;
  return std::max(advanced_.front().probability * limits_.ratio,
                  advanced_.size() == limits_.width ? advanced_.back().probability : 0);
}

// Insertions come last among the actions, so they meet the threshold that the other edits have
// raised.
void Beam::extend(ScriptTree &tree, ScriptTree::Node node, double probability) {
  double least = threshold();
  const std::span<const float> of_edits = tree.probabilities(node);
  for (Action action = 0; action < of_edits.size(); ++action) {
    const Hypothesis longer = {probability * of_edits[action], node, action};
    if (longer.probability <= least) continue;
    if (tree.actions()[action].inserts()) {
      inserting_.push_back(longer);
      continue;
    }
    if (advanced_.size() == limits_.width) advanced_.pop_back();
    advanced_.insert(std::upper_bound(advanced_.begin(), advanced_.end(), longer), longer);
    least = threshold();
  }
}

// Each round adds one insertion, and keeps as many hypotheses as the beam is wide.
void Beam::extend_insertions(ScriptTree &tree) {
  while (!inserting_.empty()) {
    const auto kept = static_cast<ptrdiff_t>(std::min(inserting_.size(), limits_.width));
    std::partial_sort(inserting_.begin(), inserting_.begin() + kept, inserting_.end());
    current_.assign(inserting_.begin(), inserting_.begin() + kept);
    inserting_.clear();
    for (const auto [probability, parent, action] : current_) {
      if (probability > threshold())
        extend(tree, tree.child(parent, tree.actions()[action]), probability);
    }
  }
}

std::span<const ScriptTree::Node> Beam::search(ScriptTree &tree, const Limits &limits) {
  limits_ = limits;
  advanced_.clear();
  inserting_.clear();
  extend(tree, ScriptTree::kRoot, 1);
  for (size_t position = 0;; ++position) {
    extend_insertions(tree);
    // Dividing by the best keeps a long script from underflow.
    const double best = advanced_.front().probability;
    current_.clear();
    for (const auto [probability, parent, action] : advanced_) {
      if (probability > best * limits.ratio)
        current_.push_back({probability / best, parent, action});
    }
    if (position == tree.source_size()) break;
    advanced_.clear();
    for (const auto [probability, parent, action] : current_) {
      if (probability > threshold())
        extend(tree, tree.child(parent, tree.actions()[action]), probability);
    }
  }
  found_.clear();
  for (const Hypothesis &ended : current_)
    found_.push_back(tree.child(ended.parent, Edit(Operation::kEnd)));
  return found_;
}

}  // namespace strlearn::transducer
