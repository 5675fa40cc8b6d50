// Turns a corpus's classes into those of a rule set.
#pragma once

#include "corpus/records.h"
#include "rules/model/rule_set.h"

namespace strlearn::rules {

// Records of one name are one class. Throws kData if classes overlap, or a member is not a symbol.
void add_classes(const corpus::Records &records, RuleSet &set);

}  // namespace strlearn::rules
