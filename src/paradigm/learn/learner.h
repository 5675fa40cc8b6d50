// Learns paradigms from the inflected forms of a corpus.
#pragma once

#include <array>

#include "corpus/corpus.h"
#include "text/splitter.h"

namespace strlearn::paradigm {

inline constexpr std::array kTrainOptions = {
    text::kUnitOption,
    OptionSpec{.name = "ties",
               .type = OptionType::kChoice,
               .fallback = "leftmost",
               .help = "Which of a table's equally good bracketings to take",
               .choices = "leftmost|fewest-paradigms"},
    OptionSpec{.name = "budget",
               .type = OptionType::kInteger,
               .fallback = "100000000",
               .help = "The steps that one table may take before it settles for an inexact answer",
               .minimum = 1,
               .maximum = 1e15},
    OptionSpec{.name = "ranker",
               .type = OptionType::kChoice,
               .fallback = "on",
               .help = "Learn which paradigm suits a new lemma, and the transducer; if off, the "
                       "largest paradigm that fits is taken",
               .choices = "on|off"},
    kThreadsOption};

// Returns the bytes of a model file.
Array<char> learn(const corpus::Corpus &corpus, const Options &options);

}  // namespace strlearn::paradigm
