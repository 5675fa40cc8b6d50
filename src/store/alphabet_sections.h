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

}  // namespace strlearn::store
