// The best rules of the paper's families, by aligning suffix trees (Satta and Henderson 1997).
//
// Both add every rule that has some positive evidence and the highest score among those.
#pragma once

#include "rules/learn/pair_text.h"
#include "rules/learn/shortlist.h"

namespace strlearn::rules {

// Algorithm 2, in time linear in the corpus.
void find_best_plain_rules(const PairText &text, Monitor &monitor, Shortlist &best);

// Algorithm 3, for right contexts. N strings of length n cost O(N n^2), times a logarithm.
void find_best_context_rules(const PairText &text, Monitor &monitor, Shortlist &best);

}  // namespace strlearn::rules
