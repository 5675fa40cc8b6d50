// Rules for single strings, which mend what the general rules leave wrong.
//
// A short rule learned from one error breaks about as many new strings as it mends. An exception
// tests the whole input from edge to edge, so it breaks none:  0 -> s / # <b> <u> _ #
#pragma once

#include "rules/learn/layers.h"

namespace strlearn::rules {

// A longer string is unlikely to come again.
inline constexpr size_t kLongestException = 64;

// Gives each source its most frequent target, those that gain most first, up to `max_rules` in all.
void add_exceptions(const Examples &examples, uint64_t max_rules, Layers &layers, RuleSet &set);

}  // namespace strlearn::rules
