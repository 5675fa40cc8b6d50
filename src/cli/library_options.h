// Passes the flags of a command line on as the library's options.
#pragma once

#include "cli/command.h"
#include "cli/console.h"

namespace cli {

// The options given for one of the library's scopes. Where it has threads, the default is all
// cores.
Owned<stl_options> options_for(const Invocation &invocation, const std::string &scope);

// The same for a scope of reading. Where a symbol is a byte, files need not be UTF-8.
Owned<stl_options> read_options(const Invocation &invocation, const std::string &scope,
                                std::string_view unit, Console &console);

// The flags that a scope's options become. If `names` has any, only those.
std::vector<Flag> flags_of(const std::string &scope, const std::vector<std::string> &names = {});

}  // namespace cli
