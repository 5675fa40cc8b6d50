// Learns a fuzzy model: the dictionary, and if the corpus has running text, the order of words.
#pragma once

#include "base/options.h"
#include "corpus/corpus.h"

namespace strlearn::prose {

// Takes fuzzy::kTrainOptions, and returns the bytes of a model file.
Array<char> learn(const corpus::Corpus &corpus, const Options &options);

}  // namespace strlearn::prose
