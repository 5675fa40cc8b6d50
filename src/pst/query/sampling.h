// Draws sequences from a tree.
#pragma once

#include <string>

#include "base/random.h"
#include "pst/model/model.h"

namespace strlearn::pst {

// Replaces `text` with a sequence of at most `max_length` symbols, tokens joined by spaces. Returns
// whether it reached an end marker. The unknown symbol has no text, and is never drawn.
bool sample_sequence(const text::Alphabet &alphabet, const Model::Class &owner, Random &random,
                     uint64_t max_length, std::string &text, Monitor &monitor);

}  // namespace strlearn::pst
