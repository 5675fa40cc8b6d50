// Trains a transducer on scripts that the caller has aligned.
#pragma once

#include "base/monitor.h"
#include "store/writer.h"
#include "transducer/features.h"

namespace strlearn::transducer {

struct Example {
  Word source;
  Script script;
  std::vector<uint32_t> tags = {};
  std::vector<Hint> hints = {};
};

struct Training {
  size_t most_weights;  // at under five bytes each
  // Above 1, a feature is dropped unless so many different sources have it. Where one source has
  // many examples, the model would otherwise learn it by heart, and never learn to use the hints.
  size_t least_sources;
  size_t threads;  // of which it can use two, one for each direction
};

// Adds the sections that Model reads. It passes over an example that needs more insertions in a row
// or rarer edits than a model can hold, and takes an even sample of a very large corpus. Returns
// how many it learned from.
size_t learn(std::span<const Example> examples, const Training &training, Monitor &monitor,
             store::Writer &writer);

}  // namespace strlearn::transducer
