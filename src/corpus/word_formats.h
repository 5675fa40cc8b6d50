// Dictionaries, and the inputs to correct: lines, JSON Lines and hOCR.
#pragma once

#include <array>
#include <memory>

#include "base/table.h"
#include "corpus/table_input.h"

namespace strlearn::corpus {

inline constexpr std::array kReadWordsOptions = {
    OptionSpec{
        .name = "counts",
        .type = OptionType::kChoice,
        .fallback = "auto",
        .help = "Whether each line of a dictionary ends with a count; auto says so if most do",
        .choices = "auto|on|off"},
    kEncodingOption,
    kDelimiterOption,
    kHeaderRowOption,
    kQuotingOption,
    kTrimCellsOption};

inline constexpr std::array kReadInputsOptions = {
    OptionSpec{.name = "format",
               .type = OptionType::kChoice,
               .fallback = "auto",
               .help = "A word a line, a fuzzy string a line in JSON, or Tesseract's hOCR",
               .choices = "auto|lines|jsonl|hocr"},
    kEncodingOption,
    kDelimiterOption,
    kHeaderRowOption,
    kQuotingOption,
    kTrimCellsOption};

inline constexpr std::array kInputColumns = {
    ColumnSpec{"line", ColumnType::kInteger}, ColumnSpec{"id", ColumnType::kText},
    ColumnSpec{"text", ColumnType::kText}, ColumnSpec{"json", ColumnType::kText}};

// Fields: a word, and its count in decimal.
std::unique_ptr<RecordFormat> open_words(const std::string &path, const Options &options);

// Fields: an id, a plain text, and a fuzzy string as JSON, which for lines is empty.
std::unique_ptr<RecordFormat> open_inputs(const std::string &path, const Options &options);

}  // namespace strlearn::corpus
