// The lines of CoNLL-U, the format of Universal Dependencies, and of CoNLL-U Plus, whose first line
// declares its columns: "# global.columns = ID FORM UPOS PARSEME:MWE".
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/options.h"

namespace strlearn::formats {

inline constexpr OptionSpec kColumnOption = {
    .name = "column",
    .type = OptionType::kText,
    .fallback = "",
    .help = "The CoNLL-U column to rewrite, by name or number. Default: the model's, else UPOS"};

inline constexpr std::string_view kDefaultConlluColumn = "UPOS";
inline constexpr std::string_view kColumnsDeclaration = "# global.columns";
// A sentence that is read apart from its file starts with this copy of the declaration.
inline constexpr std::string_view kRepeatedDeclaration = "# strlearn.columns";

// The name of a standard column, counted from 1 to 10.
std::string_view standard_conllu_column(size_t number);
// A standard column's name, given its number or its name in any case; any other name as it is; and
// nothing for what can be no column to rewrite.
std::string conllu_column_name(std::string_view column);
// Given a name, not a number.
bool is_lemma_column(std::string_view name);
// Whether this could be the name or number of a column to rewrite.
bool is_conllu_column(std::string_view column);
// Throws kOption if it could not.
void check_conllu_column(std::string_view column);

// Parts of a line.
struct ConlluWord {
  std::string_view form = {};
  std::string_view value = {};
  // "_" where the document has none.
  std::string_view upos = "_";
  std::string_view xpos = "_";
  std::string_view feats = "_";
};

// Reads the lines of one document in order. Allocates nothing.
class ConlluLines {
 public:
  // `column` gives the values, by name in any case or by number. It must outlive this.
  explicit ConlluLines(std::string_view column);

  // Gives nothing for a comment, a range or an empty node. A declaration must outlive this. Throws
  // kData if the line is malformed, and kOption if the document has no such column.
  std::optional<ConlluWord> parse(std::string_view line);

  // As the document declares them, between spaces.
  std::string_view names() const { return names_; }
  // The chosen one's; empty if the document has no such column.
  std::string_view column_name() const { return column_name_; }

 private:
  static constexpr size_t kAbsent = SIZE_MAX;

  void declare(std::string_view names);

  std::string_view column_;
  std::string_view names_;
  std::string_view column_name_;
  size_t count_ = 0;
  size_t id_ = kAbsent;
  size_t form_ = kAbsent;
  size_t value_ = kAbsent;
  size_t upos_ = kAbsent;
  size_t xpos_ = kAbsent;
  size_t feats_ = kAbsent;
};

}  // namespace strlearn::formats
