// Cells as tokens. A sentence is its tokens between spaces, so a space inside one, as in "Hà Nội",
// is written as U+2423: "Hà␣Nội".
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "formats/conllu_line.h"
#include "text/splitter.h"

namespace strlearn::formats {

class TokenWriter {
 public:
  // Adds a cell to a sentence as exactly one token. Throws kData for malformed UTF-8.
  void append(std::string_view cell, std::string &sentence);
  // Adds a word's tags as one token: UPOS, or XPOS if it has none, and then any FEATS, as in
  // "NOUN|Case=Ine|Number=Plur".
  void append_tags(const ConlluWord &word, std::string &sentence);

 private:
  text::Splitter splitter_{text::Unit::kTokens};
  std::string tags_;
};

// The reverse: adds a token to `text` with its spaces.
void append_with_spaces(std::string_view token, std::string &text);

// How far the second strings of some pairs look like the tags of the first.
class TagEvidence {
 public:
  void add(std::string_view token, std::string_view tag) { pairs_.emplace_back(token, tag); }

  // Nearly all belong to a well-known set: Universal Dependencies, Penn, or B-, I- and O.
  bool are_known() const { return known_share() >= 0.8; }
  double known_share() const;
  // They are few beside the tokens, and no copies of them.
  bool are_closed() const;

 private:
  std::vector<std::pair<std::string_view, std::string_view>> pairs_;
};

}  // namespace strlearn::formats
