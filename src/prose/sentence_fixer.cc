#include "prose/sentence_fixer.h"

namespace strlearn::prose {

// In nats. A sentence with one slip is some seven times as likely to have another.
constexpr float kFirstChange = 2;

SentenceFixer::SentenceFixer(const Sources &sources)
    : speller_(sources),
      lattice_(sources.language.words, sources.language.words.has_text() ? kFirstChange : 0) {}

bool SentenceFixer::add_tokens(std::string_view text, size_t offset, std::span<const Token> tokens,
                               size_t node) {
  const auto spelling = [&](const Token &token) {
    return Range{token.range.begin - offset, token.range.end - offset}.of(text);
  };
  const auto may_join = [](const Token &token) {
    return token.kind == Token::Kind::kWord && !token.setting.is_fixed &&
           !token.setting.may_be_part;
  };
  bool has_change = false;
  for (size_t index = 0; index < tokens.size(); ++index, ++node) {
    const Token &token = tokens[index];
    if (token.kind != Token::Kind::kWord) {
      lattice_.add(node, node + 1, {speller_.word_model().symbol_of(token.kind), 0});
      continue;
    }
    const std::span<const Reading> readings = speller_.read(spelling(token), token.setting);
    for (const Reading &reading : readings) lattice_.add(node, node + 1, reading);
    has_change = has_change || readings.size() > 1;
    if (index + 1 == tokens.size()) break;
    const Token &next = tokens[index + 1];
    if (!may_join(token) || !may_join(next) || next.range.begin != token.range.end + 1 ||
        text[token.range.end - offset] != ' ')
      continue;
    if (const auto joined = speller_.join(spelling(token), spelling(next), token.setting)) {
      lattice_.add(node, node + 2, *joined);
      has_change = true;
    }
  }
  return has_change;
}

std::span<const uint32_t> SentenceFixer::best_path(Position first) {
  // A path that is this many nats behind is not brought back by the two words that follow. A run of
  // unknown words is the usual way to have more hypotheses, and then they hardly differ.
  constexpr Lattice::Beam kBeam = {8, 12};
  return lattice_.best_path(first == Position::kInside ? kGap : kBoundary, kBeam);
}

void SentenceFixer::fix(std::string_view text, size_t offset, std::span<const Token> tokens,
                        Changes &changes) {
  speller_.start_sentence();
  lattice_.clear();
  if (!add_tokens(text, offset, tokens, 0)) return;
  for (const uint32_t number : best_path(tokens[0].setting.position)) {
    const Lattice::Arc &arc = lattice_[number];
    const uint32_t change = arc.reading.change;
    if (change == Reading::kAsWritten) continue;
    const Range range = {tokens[arc.begin].range.begin, tokens[arc.end - 1].range.end};
    size_t as_written = number;
    while (as_written > 0 && lattice_[as_written - 1].begin == arc.begin) --as_written;
    const double confidence = lattice_.posterior(number);
    const double margin = std::log(confidence / std::max(lattice_.posterior(as_written), 1e-9));
    changes.add({range, speller_.kind(change), confidence, margin}, speller_.replacement(change));
  }
}

}  // namespace strlearn::prose
