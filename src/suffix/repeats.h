// The words at the nodes of an index's suffix tree: those that do not always go on with the same
// symbol, the end of a sequence counting as a symbol unlike any other. In "abab" they are "ab" and
// "b", which repeat, and "abab" and "bab", which end it.
#pragma once

#include "suffix/index.h"

namespace strlearn::suffix {

struct Repeat {
  uint32_t start;  // of one occurrence in the index's text
  uint32_t length;
  uint32_t count;
  uint32_t most;  // the occurrences that could fit, given its period
};

struct RepeatBounds {
  uint64_t min_count;
  uint64_t min_length;
  uint64_t max_length;
};

// In the order of their symbols.
Array<Repeat> list_repeats(const Index &index, const RepeatBounds &bounds, Monitor &monitor);

}  // namespace strlearn::suffix
