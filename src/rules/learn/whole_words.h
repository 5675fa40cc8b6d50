// Lists the training strings that a model would get wrong, each with its usual target.
//
// This does the job of the exceptions where those cannot: an exception rewrites the chunks that the
// rules left, which with tags differ from case to case, and it cannot overrule a ranker.
#pragma once

#include "rules/learn/examples.h"
#include "rules/model/model.h"

namespace strlearn::rules {

// Where a capital mostly changes nothing, as at the start of a sentence, a word in capitals is best
// answered as the same word in lower case. Then this lists the lower-case words, sets folds_words,
// and returns for each source whether the rules must still account for it; so they learn capitals
// from names alone. Otherwise it returns nothing.
std::vector<bool> fold_capitals(const Examples &examples, RuleSet &set);

// `model` is `set` as it stands, with any ranker. An entry tests tags only where it must.
void add_whole_words(const Examples &examples, const Model &model, size_t threads, Monitor &monitor,
                     RuleSet &set);

}  // namespace strlearn::rules
