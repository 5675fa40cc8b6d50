#include "formats/conllu_line.h"

#include <algorithm>
#include <charconv>

#include "base/error.h"
#include "base/scan.h"
#include "base/strings.h"

namespace strlearn::formats {
namespace {

constexpr std::string_view kStandardColumns = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC";

bool is_same_name(std::string_view one, std::string_view other) {
  return std::ranges::equal(one, other, {}, to_lower, to_lower);
}

// A word's ID is a whole number. Throws kData unless it is that, a range or an empty node's.
bool is_word_id(std::string_view id) {
  if (is_digits(id)) return true;
  const size_t joint = id.find_first_of("-.");
  if (joint == std::string_view::npos || !is_digits(id.substr(0, joint)) ||
      !is_digits(id.substr(joint + 1))) {
    throw Error(Status::kData,
                "a CoNLL-U line starts with an ID such as 3, 3-4 or 3.1, not " + quote(id));
  }
  return false;
}

}  // namespace

std::string_view standard_conllu_column(size_t number) {
  return split_words(kStandardColumns).at(number - 1);
}

bool is_lemma_column(std::string_view name) { return is_same_name(name, "LEMMA"); }

bool is_conllu_column(std::string_view column) {
  const auto is_name_byte = [](char byte) {
    return is_letter(byte) || is_digit(byte) || byte == ':' || byte == '_' || byte == '-';
  };
  return !column.empty() && std::ranges::all_of(column, is_name_byte) && column != "0" &&
         !is_same_name(column, "ID") && !is_same_name(column, "FORM");
}

std::string conllu_column_name(std::string_view column) {
  if (!is_conllu_column(column)) return {};
  const std::string_view standard = ConlluLines(column).column_name();
  return std::string(standard.empty() && !is_digits(column) ? column : standard);
}

void check_conllu_column(std::string_view column) {
  if (is_conllu_column(column)) return;
  throw Error(Status::kOption,
              "option 'column' must be LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC, a "
              "column that the file declares, or its number, not " +
                  quote(column));
}

ConlluLines::ConlluLines(std::string_view column) : column_(column) { declare(kStandardColumns); }

void ConlluLines::declare(std::string_view names) {
  size_t number = 0;
  if (is_digits(column_)) std::from_chars(column_.data(), column_.data() + column_.size(), number);
  names_ = trimmed(names);
  column_name_ = {};
  id_ = form_ = value_ = upos_ = xpos_ = feats_ = kAbsent;
  count_ = 0;
  for (std::string_view name; !(name = take_word(names)).empty(); ++count_) {
    if (is_same_name(name, "ID")) {
      id_ = count_;
    } else if (is_same_name(name, "FORM")) {
      form_ = count_;
    } else if (is_same_name(name, column_) || number == count_ + 1) {
      value_ = count_;
      column_name_ = name;
    } else if (is_same_name(name, "UPOS")) {
      upos_ = count_;
    } else if (is_same_name(name, "XPOS")) {
      xpos_ = count_;
    } else if (is_same_name(name, "FEATS")) {
      feats_ = count_;
    }
  }
  if (form_ == kAbsent) throw Error(Status::kData, "the declared columns include no FORM");
}

std::optional<ConlluWord> ConlluLines::parse(std::string_view line) {
  line = line.substr(0, line.find_last_not_of(" \t\r") + 1);
  if (line.starts_with(kColumnsDeclaration) || line.starts_with(kRepeatedDeclaration))
    declare(line.substr(line.find('=') + 1));
  const auto count = static_cast<size_t>(std::ranges::count(line, '\t')) + 1;
  // Where the form comes first, it may be "#".
  if (line.starts_with('#') && (form_ != 0 || count != count_)) return std::nullopt;
  if (count != count_) {
    throw Error(Status::kData, "a CoNLL-U line has " + std::to_string(count_) +
                                   " columns between tabs, but this has " + std::to_string(count));
  }
  if (value_ == kAbsent) {
    throw Error(Status::kOption, "there is no column " + quote(column_) +
                                     " to rewrite; set column to one after FORM among " +
                                     quote(names_));
  }
  ConlluWord word;
  for (size_t column = 0; column < count_; ++column) {
    const std::string_view cell = take_until(line, '\t');
    if (column == id_ && !is_word_id(cell)) return std::nullopt;
    if (column == form_) word.form = cell;
    if (column == value_) word.value = cell;
    if (column == upos_) word.upos = cell;
    if (column == xpos_) word.xpos = cell;
    if (column == feats_) word.feats = cell;
  }
  return word;
}

}  // namespace strlearn::formats
