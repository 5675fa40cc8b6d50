// Finds the best reading of one sentence, and says where it differs from the text.
#pragma once

#include "prose/speller.h"

namespace strlearn::prose {

struct Change {
  Range range;
  ChangeKind kind;
  double confidence;
  double margin;  // its log odds against the words as written
};

// In the order of the text.
struct Changes {
  void clear() {
    places.clear();
    replacements.truncate(0);
  }
  void add(const Change &change, std::string_view replacement) {
    places.push_back(change);
    replacements.add(replacement);
  }

  std::vector<Change> places;
  Strings replacements;
};

// Holds scratch memory, so each thread needs its own.
class SentenceFixer {
 public:
  explicit SentenceFixer(const Sources &sources);

  // `text` lies at `offset` among the bytes that the tokens' ranges count.
  void fix(std::string_view text, size_t offset, std::span<const Token> tokens, Changes &changes);

  // For a caller that has readings of its own, in the middle of a sentence.
  Speller &speller() { return speller_; }
  Lattice &lattice() { return lattice_; }
  // Adds the arcs of tokens, of which the first starts at `node`. Returns whether any is a change.
  bool add_tokens(std::string_view text, size_t offset, std::span<const Token> tokens, size_t node);
  std::span<const uint32_t> best_path(Position first);

 private:
  Speller speller_;
  Lattice lattice_;
};

}  // namespace strlearn::prose
