// What several verbs do alike: pass options on, learn, save and load.
#pragma once

#include "cli/command.h"

namespace cli {

// The options given for one of the library's scopes. Where it has threads, the default is all
// cores.
Owned<stl_options> options_for(const Invocation &invocation, const std::string &scope);

// The "read" options. Where a symbol is a byte, files are not decoded unless an encoding is given.
Owned<stl_options> read_options(const Invocation &invocation, std::string_view unit);

// Reads sequences from the files, labelled as --label-by says, and learns from them.
Owned<stl_model> learn(const Invocation &invocation, stl_kind kind, const std::string &scope,
                       const std::vector<std::string> &files);

// Learns from the operands and saves to --output.
void learn_and_save(const Invocation &invocation, stl_kind kind, const std::string &scope);

Owned<stl_model> load(const std::string &path);

Flag output_flag();

}  // namespace cli
