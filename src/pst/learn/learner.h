// Learns a probabilistic suffix tree for each label of a corpus:
// encode, count candidates, fit discounts, select, pack.
#pragma once

#include "corpus/corpus.h"
#include "pst/model/packing.h"

namespace strlearn::pst {

Packed learn(const corpus::Corpus &corpus, const Options &options);

}  // namespace strlearn::pst
