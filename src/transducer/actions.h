// The edits that training saw, numbered, and the probability of each given their scores.
#pragma once

#include "transducer/edits.h"

namespace strlearn::transducer {

// An edit's place among the Actions.
using Action = uint32_t;

class Actions {
 public:
  // Their numbers share a stored word with a weight and a check.
  static constexpr size_t kMost = 4096;
  // These come first in every model.
  enum Fixed : Action { kEnd, kCopy, kLower, kDelete, kFixed };

  // `edits` ascend, and start with the fixed ones. So do the `letters`: those of the sources, in
  // lower case, if training never copied one, and else none.
  Actions(std::span<const Edit> edits, uint32_t most_insertions, WordView letters);

  size_t size() const { return edits_.size(); }
  Edit operator[](Action action) const { return edits_[action]; }
  // size() if there is none.
  Action find(Edit edit) const;
  // In a row. Without a bound, a search would never end.
  uint32_t most_insertions() const { return most_insertions_; }
  // A model that never learned to copy has no use for other symbols, so they pass through.
  bool knows(char32_t symbol) const;

  // Where the transducer stands, which decides the edits that it may make.
  struct Place {
    bool at_end;
    bool at_capital;
    bool may_insert;
    bool must_copy;
  };

  // Turns the scores into probabilities, with 0 for what the place does not allow.
  void normalize(Place place, std::span<float> scores) const;

 private:
  std::span<const Edit> edits_;
  Action first_insertion_;
  uint32_t most_insertions_;
  WordView letters_;
};

}  // namespace strlearn::transducer
