// Makes a small second dictionary of a user's own words, to be searched beside a model's.
//
// It has the model's memberships, and the model's letters followed by any that only it has, so one
// observation serves both. Building it takes time in proportion to the list, not to the model.
#pragma once

#include <memory>

#include "corpus/corpus.h"
#include "fuzzy/model/model.h"

namespace strlearn::fuzzy {

// Ignores the counts, and leaves out the words that the model has. Null if that leaves none.
std::shared_ptr<const Model> learn_personal_words(const Model &model, const corpus::Records &words,
                                                  Monitor &monitor);

}  // namespace strlearn::fuzzy
