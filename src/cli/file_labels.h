// The labels that --label-by gives to files.
#pragma once

#include "cli/command.h"
#include "cli/console.h"

namespace cli {

Flag label_by_flag();

// A label for each file; all empty without --label-by.
std::vector<std::string> label_files(const Invocation &invocation,
                                     const std::vector<std::string> &files, Console &console);

}  // namespace cli
