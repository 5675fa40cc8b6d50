// Turns a corpus's word lists and running texts into the entries of Attested.
#pragma once

#include "base/monitor.h"
#include "corpus/corpus.h"
#include "paradigm/model/paradigm_set.h"

namespace strlearn::paradigm {

// Ascending.
std::vector<uint64_t> collect_attested(const corpus::Corpus &corpus, const ParadigmSet &set,
                                       Monitor &monitor);

}  // namespace strlearn::paradigm
