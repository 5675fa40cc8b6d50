// The queries of a fuzzy dictionary. Holds scratch memory, so each thread needs its own.
#pragma once

#include <array>

#include "base/answers.h"
#include "corpus/corpus.h"
#include "fuzzy/query/corrector.h"
#include "text/unseen_symbols.h"

namespace strlearn::fuzzy {

inline constexpr OptionSpec kPriorWeightOption = {
    .name = "prior-weight",
    .type = OptionType::kNumber,
    .fallback = "",
    .help =
        "The power of a word's probability in its score. Default: the model's, which training "
        "chooses; 1 for running text",
    .maximum = 10};

inline constexpr std::array kQueryOptions = {
    OptionSpec{.name = "t-norm",
               .type = OptionType::kChoice,
               .fallback = "product",
               .help = "Joins the steps of a path",
               .choices = "product|minimum|lukasiewicz|hamacher"},
    OptionSpec{.name = "t-conorm",
               .type = OptionType::kChoice,
               .fallback = "max",
               .help = "Joins rival paths",
               .choices = "max|probabilistic-sum|bounded-sum|hamacher"},
    OptionSpec{.name = "lambda",
               .type = OptionType::kNumber,
               .fallback = "0",
               .help = "A value of at most this reads no further symbol",
               .maximum = 1},
    OptionSpec{.name = "alternatives",
               .type = OptionType::kInteger,
               .fallback = "0",
               .help = "How many of a position's strongest symbols count; 0 is all",
               .maximum = INT32_MAX},
    kPriorWeightOption,
    OptionSpec{.name = "min-membership",
               .type = OptionType::kNumber,
               .fallback = "0",
               .help = "Leave out words with less",
               .maximum = 1},
    OptionSpec{.name = "sweep",
               .type = OptionType::kChoice,
               .fallback = "off",
               .help = "Visit every live node, as the paper does; the answers are the same",
               .choices = "on|off"},
    OptionSpec{.name = "search",
               .type = OptionType::kChoice,
               .fallback = "",
               .help = "quick looks among near words first, and stops at one that convinces. "
                       "Default: exact, but quick for running text and OCR pages",
               .choices = "exact|quick"},
    OptionSpec{.name = "words",
               .type = OptionType::kText,
               .fallback = "",
               .help = "A file of further words, in any format of a dictionary"},
    OptionSpec{.name = "word-list",
               .type = OptionType::kText,
               .fallback = "",
               .help = "Further words themselves, one a line"},
    kThreadsOption};

inline constexpr std::array kCandidateColumns = {
    ColumnSpec{"input", ColumnType::kInteger}, ColumnSpec{"word", ColumnType::kText},
    ColumnSpec{"membership", ColumnType::kNumber}, ColumnSpec{"score", ColumnType::kNumber}};
inline constexpr size_t kWordsATask = 64;

class Query {
 public:
  // The settings have at least kQueryOptions.
  Query(const Model &model, const Settings &settings, const Callbacks &callbacks);

  // What the options ask of a Corrector.
  const Method &method() const { return method_; }
  // As they were given, also those that the model has.
  const corpus::Records &personal_words() const { return personal_words_; }

  void correct(StringsView texts, size_t top, Table &rows);
  void complete(StringsView beginnings, size_t top, Table &rows);
  void correct_uncertain(StringsView symbols, std::span<const uint64_t> positions,
                         std::span<const double> memberships, size_t top, Table &rows);
  void evaluate(const corpus::Corpus &corpus, Table &rows);
  // In kCandidateColumns.
  void add_rows(size_t input, std::span<const Candidate> candidates, Table &rows) const;

 private:
  void prepare_for(size_t inputs) const;

  const Model &model_;
  corpus::Records personal_words_;
  Method method_;
  KnownWords known_;
  Answerers<Corrector> workers_;
  text::UnseenSymbols unseen_;
};

}  // namespace strlearn::fuzzy
