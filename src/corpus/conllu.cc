#include "corpus/conllu.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.h"

namespace strlearn::corpus {
namespace {

constexpr std::array<std::string_view, 10> kConlluColumns = {
    "ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"};

bool is_whole_number(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

}  // namespace

uint32_t find_conllu_column(std::string_view name) {
  const auto same_letter = [](char given, char upper) {
    return given == upper || given == upper + ('a' - 'A');
  };
  for (uint32_t column = 3; column <= kConlluColumns.size(); ++column) {
    if (name == std::to_string(column) ||
        std::ranges::equal(name, conllu_column_name(column), same_letter)) {
      return column;
    }
  }
  return 0;
}

std::string_view conllu_column_name(uint32_t column) { return kConlluColumns.at(column - 1); }

uint32_t chosen_conllu_column(const Settings &settings, uint32_t fallback) {
  if (!settings.given(kColumnOption.name)) return fallback;
  const std::string_view name = settings.text(kColumnOption.name);
  if (const uint32_t column = find_conllu_column(name); column != 0) return column;
  throw Error(Status::kOption,
              "option 'column' must be LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC or a "
              "number from 3 to 10, not " +
                  quote(name));
}

std::optional<ConlluWord> parse_conllu_line(std::string_view line, uint32_t column) {
  if (line.starts_with('#')) return std::nullopt;
  line = line.substr(0, line.find_last_not_of(" \t\r") + 1);
  const auto count = static_cast<size_t>(std::ranges::count(line, '\t')) + 1;
  if (count != kConlluColumns.size()) {
    throw Error(Status::kData, "a CoNLL-U line has 10 columns between tabs, but this has " +
                                   std::to_string(count));
  }
  std::array<std::string_view, kConlluColumns.size()> cells;
  for (std::string_view &cell : cells) {
    cell = line.substr(0, line.find('\t'));
    line.remove_prefix(std::min(cell.size() + 1, line.size()));
  }
  const std::string_view id = cells[0];
  if (is_whole_number(id)) return ConlluWord{cells[1], cells.at(column - 1)};
  const size_t joint = id.find_first_of("-.");
  if (joint == std::string_view::npos || !is_whole_number(id.substr(0, joint)) ||
      !is_whole_number(id.substr(joint + 1))) {
    throw Error(Status::kData,
                "a CoNLL-U line starts with an ID such as 3, 3-4 or 3.1, not " + quote(id));
  }
  return std::nullopt;
}

void append_as_token(std::string_view cell, text::Splitter &tokens, std::string &sentence) {
  constexpr std::string_view kVisibleSpace = "\u2423";
  if (!sentence.empty()) sentence += ' ';
  const auto parts = tokens.split(cell);
  if (parts.empty()) sentence += kVisibleSpace;
  std::string_view joint;
  for (const std::string_view part : parts)
    sentence.append(std::exchange(joint, kVisibleSpace)).append(part);
}

}  // namespace strlearn::corpus
