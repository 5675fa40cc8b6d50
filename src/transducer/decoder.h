// Scores the likely outputs for an input.
//
// A beam in each direction of reading proposes scripts, and the caller may add its own. Each script
// scores the mean of its two log probabilities, and the scripts that write one output add up.
#pragma once

#include "transducer/beam.h"
#include "transducer/mirror.h"

namespace strlearn::transducer {

// Holds scratch memory, so each thread needs its own.
class Decoder {
 public:
  struct Output {
    WordView word;
    double log_score = 0;
  };

  explicit Decoder(const Model &model)
      : forwards_(model, kForwards), backwards_(model, kBackwards) {}

  // What the input refers to must outlive finish().
  void start(const Input &input);
  // Proposes enough scripts to choose this many outputs from.
  void search(size_t outputs);
  void propose(ScriptView script);
  // In the order of their symbols. The caller may change them; they last until the next start().
  std::span<Output> finish();

 private:
  ScriptView script(size_t number) const {
    return ScriptView(scripts_).subspan(starts_[number], starts_[number + 1] - starts_[number]);
  }
  ScriptView mirrored(ScriptView script);

  ScriptTree forwards_;
  ScriptTree backwards_;
  Beam beam_;
  Mirror mirror_;
  WordView source_;
  Script scripts_;  // all that were proposed, each once
  std::vector<size_t> starts_;
  Script found_;
  Script mirrored_;
  Word words_;
  std::vector<Output> outputs_;
};

}  // namespace strlearn::transducer
