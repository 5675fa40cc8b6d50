// Builds a fuzzy dictionary from the words of a corpus, and learns from its pairs.
#pragma once

#include <array>

#include "corpus/corpus.h"
#include "text/splitter.h"

namespace strlearn::fuzzy {

constexpr OptionSpec fixed_membership(std::string_view name, std::string_view help) {
  return {.name = name, .type = OptionType::kNumber, .fallback = "", .help = help, .maximum = 1};
}

inline constexpr std::array kTrainOptions = {
    text::kUnitOption,
    fixed_membership(
        "match",
        "The membership of a right symbol. Giving any of these five fixes them all. Default: 1"),
    fixed_membership("substitute", "Of one symbol for another. Default: 0.01"),
    fixed_membership("extra", "Of a symbol that the word lacks. Default: 0.01"),
    fixed_membership("missing", "Of a letter left out. Default: 0.01"),
    fixed_membership("transpose", "Of two neighbours swapped. Default: 0"),
    OptionSpec{.name = "prior-weight",
               .type = OptionType::kNumber,
               .fallback = "",
               .help = "The model's power of a word's probability in its score. Default: chosen on "
                       "held-out pairs, else 0.6",
               .maximum = 10},
    kThreadsOption};

// Returns the bytes of a model file.
Array<char> learn(const corpus::Corpus &corpus, const Options &options);

}  // namespace strlearn::fuzzy
