// A trained transducer: a statistical model of the edits that turn a source into an output.
//
// It knows nothing of rules or paradigms. Its caller supplies the tags and the hints, and codes the
// symbols. It has one set of weights for each direction of reading: what decides an edit may lie on
// either side of it, and the two err on different words.
#pragma once

#include "store/model_file.h"
#include "transducer/weights.h"

namespace strlearn::transducer {

enum Direction : uint32_t { kForwards, kBackwards, kDirections };

// Reads its arrays in place, so the file must outlive it.
class Model {
 public:
  static bool is_in(const store::ModelFile &file) { return file.has("transducer.edits"); }
  // `long_symbols` are those of the caller's Coder.
  Model(const store::ModelFile &file, text::Unit unit, const text::Vocabulary &long_symbols);

  const Actions &actions() const { return actions_; }
  const Vowels &vowels() const { return vowels_; }
  const Weights &weights(Direction direction) const { return weights_.at(direction); }
  size_t size() const { return weights_[kForwards].size() + weights_[kBackwards].size(); }

 private:
  Actions actions_;
  Vowels vowels_;
  std::array<Weights, kDirections> weights_;
};

}  // namespace strlearn::transducer
