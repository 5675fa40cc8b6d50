// Adds the words of a training text to those of a dictionary.
#pragma once

#include "prose/learn/training_text.h"

namespace strlearn::prose {

// "The" counts for "the" if the dictionary or the text has that. A name keeps its capital.
corpus::Records add_text_words(const TrainingText &text, const corpus::Records &listed);

}  // namespace strlearn::prose
