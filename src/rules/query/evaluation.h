// Compares a rule model's output with the targets of some pairs.
#pragma once

#include "base/table.h"
#include "corpus/records.h"
#include "rules/query/line_editor.h"

namespace strlearn::rules {

void evaluate_rules(const Model &model, LineEditor &editor, const corpus::Records &pairs,
                    Monitor &monitor, Table &rows);

}  // namespace strlearn::rules
