// Finds the likeliest scripts, or lists of edits, for an input by beam search.
//
// The beam holds hypotheses that have all read the same number of source symbols. Each tries every
// edit. One that inserts is tried again at the same position, and the others compete for the beam
// at the next. Probabilities only fall as a script grows, so a hypothesis that is already too
// unlikely for that beam is dropped at once. After the last symbol, the edit that advances is the
// end. The model bounds the insertions in a row, and always allows some edit that advances, so the
// beam is never empty. The cost is linear in the length of the source.
#pragma once

#include "transducer/script_tree.h"

namespace strlearn::transducer {

// Holds scratch memory, so each thread needs its own.
class Beam {
 public:
  struct Limits {
    size_t width;  // the most hypotheses at one position with one number of insertions
    double ratio;  // to the likeliest of them, at or below which one is dropped; less than 1
  };

  // The nodes of whole scripts, likeliest first; at least one. Valid until the next search.
  std::span<const ScriptTree::Node> search(ScriptTree &tree, const Limits &limits);

 private:
  // A node and one more edit.
  struct Hypothesis {
    double probability;  // as a share of the best one's at the position before
    ScriptTree::Node parent;
    Action action;

    // Whether it is better.
    bool operator<(const Hypothesis &other) const {
      return std::tie(other.probability, parent, action) <
             std::tie(probability, other.parent, other.action);
    }
  };

  double threshold() const;
  void extend(ScriptTree &tree, ScriptTree::Node node, double probability);
  void extend_insertions(ScriptTree &tree);

  Limits limits_ = {};
  std::vector<Hypothesis> current_;    // being extended
  std::vector<Hypothesis> inserting_;  // at the same position, with one more insertion
  std::vector<Hypothesis> advanced_;   // at the next position; best first
  std::vector<ScriptTree::Node> found_;
};

}  // namespace strlearn::transducer
