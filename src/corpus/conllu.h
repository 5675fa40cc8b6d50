// The lines of CoNLL-U, the format of Universal Dependencies.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/options.h"
#include "text/splitter.h"

namespace strlearn::corpus {

inline constexpr OptionSpec kColumnOption = {
    .name = "column",
    .type = OptionType::kText,
    .fallback = "",
    .help =
        "The CoNLL-U column to rewrite, by name or from 3 to 10. Default: the model's, else UPOS"};

inline constexpr uint32_t kUposColumn = 4;

// Columns count from 1. Gives 0 unless `name` names or numbers one that can be rewritten.
uint32_t find_conllu_column(std::string_view name);
std::string_view conllu_column_name(uint32_t column);
// Reads kColumnOption.
uint32_t chosen_conllu_column(const Settings &settings, uint32_t fallback);

// Parts of a line.
struct ConlluWord {
  std::string_view form;
  std::string_view value;
};

inline bool is_blank(std::string_view line) {
  return line.find_first_not_of(" \t\r") == std::string_view::npos;
}

// Gives nothing for a comment, a range or an empty node. Throws kData if the line is malformed.
std::optional<ConlluWord> parse_conllu_line(std::string_view line, uint32_t column);

// Adds a cell to a sentence as exactly one token: a form may hold spaces, which become U+2423.
void append_as_token(std::string_view cell, text::Splitter &tokens, std::string &sentence);

}  // namespace strlearn::corpus
