// Memberships from pairs of a wrong and a right word, or from general knowledge of slips.
#pragma once

#include <vector>

#include "align/aligner.h"
#include "fuzzy/model/prefix_edits.h"
#include "text/vocabulary.h"

namespace strlearn::fuzzy {

struct EditTable {
  Defaults defaults;
  std::vector<Edit> edits;  // in order
  std::vector<PrefixStep> prefixes = {};
  std::vector<PrefixEdit> prefix_edits = {};
};

// Letter i + 1 is letters[i]. Only the first `common` are in the dictionary's words.
EditTable guess_edits(const text::Vocabulary &letters, size_t common);

// Each pair's source is the right word, and `alignment` is what align_pairs() gives for them all.
// The pairs whose numbers are in `held_out`, which ascends, do not count. `guess` stands in where
// the others say little.
EditTable learn_edits(std::span<const align::Pair> pairs, std::span<const uint32_t> alignment,
                      std::span<const size_t> held_out, const EditTable &guess);

}  // namespace strlearn::fuzzy
