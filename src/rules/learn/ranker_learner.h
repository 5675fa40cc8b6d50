// Learns a rule model's Ranker from the same aligned pairs as its rules.
#pragma once

#include "rules/learn/examples.h"
#include "rules/model/model.h"

namespace strlearn::rules {

// For each source, whether the rules beside a ranker should be learned from it. The search for
// rules slows faster than their errors grow, and where there are very many the ranker does most of
// the work. So this is an even sample with a bounded number, plus a source for each symbol.
std::vector<bool> sample_for_rules(const Examples &examples, size_t positions_in_error);

// Adds the ranker's sections. `rules` has no ranker, and no exceptions.
void learn_ranker(const Examples &examples, const Model &rules, size_t threads, Monitor &monitor,
                  store::Writer &writer);

}  // namespace strlearn::rules
