// The smallest period of every word in a trie, in time linear in its nodes for a fixed alphabet
// (Apostolico 1999, Fact 2.4).
#pragma once

#include <span>

#include "base/array.h"
#include "text/symbol.h"

namespace strlearn::suffix {

// A node's word is its parent's with one more symbol, always at the same end. Which end does not
// matter, since a word and its reverse have the same periods. The root's period is 1.
Array<uint32_t> smallest_periods(std::span<const uint32_t> parents, std::span<const Symbol> symbols,
                                 uint32_t root);

}  // namespace strlearn::suffix
