// Two classes for rules to test when the user gives none.
#pragma once

#include "rules/learn/examples.h"

namespace strlearn::rules {

// Gives the set the classes Vowel and Consonant, unless the sources show no such split.
void induce_vowels(const Examples &examples, RuleSet &set);

}  // namespace strlearn::rules
