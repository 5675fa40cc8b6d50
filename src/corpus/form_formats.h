// Files of inflected forms: UniMorph, lemma-tags-form, and pextract's tables.
#pragma once

#include <array>
#include <memory>

#include "base/table.h"
#include "corpus/table_input.h"

namespace strlearn::corpus {

inline constexpr std::array kReadFormsOptions = {
    OptionSpec{.name = "format",
               .type = OptionType::kChoice,
               .fallback = "auto",
               .help = "unimorph rows are lemma, form, tags. pextract has a form and any tags a "
                       "line, and a blank line after each table",
               .choices = "auto|unimorph|lemma-tags-form|pextract"},
    kEncodingOption,
    kDelimiterOption,
    kHeaderRowOption,
    kQuotingOption,
    kTrimCellsOption};

inline constexpr std::array kFormColumns = {
    ColumnSpec{"line", ColumnType::kInteger}, ColumnSpec{"lemma", ColumnType::kText},
    ColumnSpec{"form", ColumnType::kText}, ColumnSpec{"tags", ColumnType::kText}};

// Fields: lemma, form, tags, and for training a text that tells apart tables of one lemma. In
// queries a form may be empty, and a row that is malformed is an error.
std::unique_ptr<RecordFormat> open_forms(const std::string &path, const Options &options,
                                         bool for_queries);

}  // namespace strlearn::corpus
