// Learns a probabilistic suffix tree for each label of a corpus:
// encode, count candidates, fit discounts, select, smooth, compile.
#pragma once

#include "base/array.h"
#include "base/options.h"
#include "corpus/corpus.h"

namespace strlearn::pst {

// Returns the bytes of a model file.
Array<char> learn(const corpus::Corpus &corpus, const Options &options);

}  // namespace strlearn::pst
