// What the verbs that learn do alike.
#pragma once

#include <functional>

#include "cli/command.h"
#include "cli/console.h"

namespace cli {

using FillCorpus = std::function<void(Console &, stl_corpus *)>;

// Reads sequences from the files, labelled as --label-by says.
FillCorpus from_sequences(const Invocation &invocation, std::vector<std::string> files);

Owned<stl_model> learn(const Invocation &invocation, stl_kind kind, const std::string &scope,
                       const FillCorpus &fill);
void learn_and_save(const Invocation &invocation, stl_kind kind, const std::string &scope,
                    const FillCorpus &fill);

}  // namespace cli
