// Learns an ordered list of rules from the pairs and classes of a corpus.
#pragma once

#include "base/options.h"
#include "base/table.h"
#include "corpus/corpus.h"

namespace strlearn::rules {

// Returns the bytes of a model file.
Array<char> learn(const corpus::Corpus &corpus, const Options &options);

// The rules with the best score before any is applied: a row each.
void list_best_rules(const corpus::Corpus &corpus, const Options &options, Table &rows);

}  // namespace strlearn::rules
