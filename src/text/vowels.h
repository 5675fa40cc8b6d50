// Tells vowels from consonants with no knowledge of the script, by their habit of alternating.
#pragma once

#include <span>
#include <vector>

#include "text/coder.h"

namespace strlearn::text {

// Splits the `letters` in two so that as many neighbours in the words as possible fall on different
// sides, and returns the side of the letter with the most neighbours, in the order of `letters`.
// Empty if the words show no such split, or the letters are too few or too many for an alphabet.
Word guess_vowels(std::span<const Word> words, WordView letters);

}  // namespace strlearn::text
