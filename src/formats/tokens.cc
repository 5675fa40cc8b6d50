#include "formats/tokens.h"

#include <set>
#include <utility>

#include "base/scan.h"

namespace strlearn::formats {
namespace {

constexpr std::string_view kVisibleSpace = "\u2423";

bool is_known_tag(std::string_view tag) {
  constexpr std::string_view kTags =
      "O ADJ ADP ADV AUX CCONJ CONJ DET INTJ NOUN NUM PART PRON PROPN PRT PUNCT SCONJ SYM VERB CC "
      "CD DT EX IN JJ JJR JJS MD NN NNP NNPS NNS POS PRP PRP$ RB RP TO UH VB VBD VBG VBN VBP VBZ "
      "WDT WP WRB . ,";
  const bool marks_span = tag.size() > 2 && tag[1] == '-' && tag.find_first_of("BIESLU") == 0;
  return marks_span || is_listed(tag, kTags);
}

}  // namespace

void TokenWriter::append(std::string_view cell, std::string &sentence) {
  if (!sentence.empty()) sentence += ' ';
  const auto parts = splitter_.split(cell);
  if (parts.empty()) sentence += kVisibleSpace;
  std::string_view joint;
  for (const std::string_view part : parts)
    sentence.append(std::exchange(joint, kVisibleSpace)).append(part);
}

void TokenWriter::append_tags(const ConlluWord &word, std::string &sentence) {
  tags_ = word.upos != "_" ? word.upos : word.xpos;
  if (word.feats != "_") tags_.append("|").append(word.feats);
  append(tags_, sentence);
}

void append_with_spaces(std::string_view token, std::string &text) {
  // The mark alone is a word about the mark.
  for (size_t mark = 0; token != kVisibleSpace && (mark = token.find(kVisibleSpace)) < token.size();
       token.remove_prefix(mark + kVisibleSpace.size()))
    text.append(token.substr(0, mark)).append(" ");
  text += token;
}

double TagEvidence::known_share() const {
  const auto known =
      std::ranges::count_if(pairs_, [](const auto &pair) { return is_known_tag(pair.second); });
  return static_cast<double>(known) / static_cast<double>(std::max<size_t>(pairs_.size(), 1));
}

bool TagEvidence::are_closed() const {
  std::set<std::string_view> tokens;
  std::set<std::string_view> tags;
  size_t copies = 0;
  for (const auto &[token, tag] : pairs_) {
    tokens.insert(token);
    tags.insert(tag);
    copies += token == tag ? 1U : 0U;
  }
  // Punctuation is often its own tag. Respelling and lemmatising give about a target for each word.
  return !pairs_.empty() && 2 * tags.size() <= tokens.size() && 4 * copies < pairs_.size();
}

}  // namespace strlearn::formats
