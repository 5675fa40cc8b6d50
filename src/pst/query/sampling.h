// Draws sequences from a tree.
#pragma once

#include <string>

#include "base/random.h"
#include "pst/model/predictor.h"

namespace strlearn::pst {

// Adds at most `max_length` symbols to `text`, tokens joined by spaces, and returns whether it
// reached an end marker. `history` has the symbols before, as for Predictor::context_of(), and is
// changed. The unknown symbol has no text, and is never drawn.
bool sample_sequence(const text::Alphabet &alphabet, std::span<const Predictor> trees,
                     std::vector<Symbol> &history, Random &random, uint64_t max_length,
                     std::string &text, Monitor &monitor);

}  // namespace strlearn::pst
