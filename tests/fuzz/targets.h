// What the fuzzers do with an input. Any status but "internal" is a fair answer; the sanitizers
// look for the rest.
#pragma once

#include <string_view>

namespace fuzz {

// The target is "model", "rules", or a reader: "sequences", "pairs", "classes", "forms", "words" or
// "inputs". For a reader, the first byte picks the options.
void run(std::string_view target, std::string_view input);

}  // namespace fuzz
