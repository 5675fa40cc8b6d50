// Stores an alphabet in a model file, the same way for every kind of model.
#pragma once

#include "store/model_file.h"
#include "store/writer.h"
#include "text/alphabet.h"

namespace strlearn::store {

void write_alphabet(const text::Alphabet &alphabet, Writer &writer);
text::Alphabet read_alphabet(const ModelFile &file);

// The unit, the alphabet's name and its size, for `info`.
Facts describe_alphabet(const text::Alphabet &alphabet);

// The symbols of more than one character, for a text::Coder.
text::Vocabulary read_long_symbols(const ModelFile &file, std::string_view name, text::Unit unit);

}  // namespace strlearn::store
