// What several verbs do alike: pass options on, learn, save and load.
#pragma once

#include <functional>

#include "cli/command.h"
#include "cli/console.h"

namespace cli {

// The options given for one of the library's scopes. Where it has threads, the default is all
// cores.
Owned<stl_options> options_for(const Invocation &invocation, const std::string &scope);

// The same for a scope of reading. Where a symbol is a byte, files need not be UTF-8.
Owned<stl_options> read_options(const Invocation &invocation, const std::string &scope,
                                std::string_view unit, Console &console);

using FillCorpus = std::function<void(Console &, stl_corpus *)>;

// Reads sequences from the files, labelled as --label-by says.
FillCorpus from_sequences(const Invocation &invocation, std::vector<std::string> files);

Owned<stl_model> learn(const Invocation &invocation, stl_kind kind, const std::string &scope,
                       const FillCorpus &fill);

// Finds mistakes in --output before the work, not after it.
void check_output(const Invocation &invocation, const std::vector<std::string> &inputs);
void save(const Invocation &invocation, const stl_model *model);
void learn_and_save(const Invocation &invocation, stl_kind kind, const std::string &scope,
                    const FillCorpus &fill);

// Refuses a model of another kind, unless `kind` is 0.
Owned<stl_model> load(const std::string &path, stl_kind kind = 0);

Flag output_flag();
Flag encoding_flag();

}  // namespace cli
