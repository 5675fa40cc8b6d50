// The longest common subsequences of a table's forms (Hulden 2014, section 4.2).
//
// This explores the product of the forms' subsequence automata: a state is a place in each form,
// and a symbol moves each place past its next occurrence. A move that another overtakes in every
// form is on no longest path, which leaves few states where forms are alike. The problem is
// NP-hard.
#pragma once

#include <functional>

#include "paradigm/learn/budget.h"
#include "paradigm/model/pattern.h"

namespace strlearn::paradigm {

// Calls take() with each in turn. If the budget runs out first, it may instead be called with one
// common subsequence that is not the longest; it is always called.
void for_each_longest_subsequence(std::span<const WordView> forms, Budget &budget,
                                  const std::function<void(WordView)> &take);

}  // namespace strlearn::paradigm
