// Loads the model that a command names, and saves the one that it makes.
#pragma once

#include "cli/command.h"

namespace cli {

// Loads the subject. Refuses a model of another kind, unless `kind` is 0.
Owned<stl_model> load(const Invocation &invocation, stl_kind kind = 0);

Flag output_flag();
// Finds mistakes in --output before the work, not after it.
void check_output(const Invocation &invocation, const std::vector<std::string> &inputs);
void save(const Invocation &invocation, const stl_model *model);

}  // namespace cli
