// Memberships from pairs of a wrong and a right word, or from general knowledge of slips.
#pragma once

#include <vector>

#include "align/aligner.h"
#include "fuzzy/model/memberships.h"
#include "text/vocabulary.h"

namespace strlearn::fuzzy {

struct EditTable {
  Defaults defaults;
  std::vector<Edit> edits;  // in order
};

// Letter i + 1 is letters[i]. Only the first `common` are in the dictionary's words.
EditTable guess_edits(const text::Vocabulary &letters, size_t common);

// Each pair's source is the right word. `guess` stands in where the pairs say little.
EditTable learn_edits(std::span<const align::Pair> pairs, const EditTable &guess, size_t threads,
                      Monitor &monitor);

}  // namespace strlearn::fuzzy
