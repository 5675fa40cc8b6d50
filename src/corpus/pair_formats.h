// Files of string pairs, as a table or as CoNLL-U, and files of symbol classes.
#pragma once

#include <array>
#include <memory>

#include "base/table.h"
#include "corpus/conllu.h"
#include "corpus/table_input.h"

namespace strlearn::corpus {

inline constexpr std::array kReadPairsOptions = {
    OptionSpec{.name = "format",
               .type = OptionType::kChoice,
               .fallback = "auto",
               .help = "pairs has a source and a target a row; in conllu a sentence is a pair",
               .choices = "auto|pairs|conllu"},
    kEncodingOption,
    kColumnOption,
    kDelimiterOption,
    kHeaderRowOption,
    kQuotingOption,
    kTrimCellsOption};

inline constexpr std::array kReadClassesOptions = {
    kEncodingOption, kDelimiterOption, kHeaderRowOption, kQuotingOption, kTrimCellsOption};

inline constexpr std::array kPairColumns = {
    ColumnSpec{"line", ColumnType::kInteger}, ColumnSpec{"source", ColumnType::kText},
    ColumnSpec{"target", ColumnType::kText}, ColumnSpec{"conllu", ColumnType::kText}};

// Fields: the source, the target, and a sentence's own lines. Queries need no target, and get
// every line of CoNLL-U, so that it can be written again.
std::unique_ptr<RecordFormat> open_pairs(const std::string &path, const Options &options,
                                         bool for_queries);

// Fields: a name, and its members separated by spaces.
std::unique_ptr<RecordFormat> open_classes(const std::string &path, const Options &options);

}  // namespace strlearn::corpus
