// Tells whether a word of running text is right as it stands, although no entry may spell it so.
#pragma once

#include <optional>

#include "fuzzy/query/observation.h"

namespace strlearn::prose {
using namespace fuzzy;

// Holds scratch memory, so each thread needs its own.
class KnownWords {
 public:
  explicit KnownWords(const Model &model) : model_(model), observation_(model, 0) {}

  // Whether it is an entry, or one of an entry's words: as it is, in lower case, up to an
  // apostrophe, or without its accents.
  bool has(std::string_view word);

 private:
  bool has_exactly(std::string_view word);
  void collect_parts();

  const Model &model_;
  Observation observation_;
  std::optional<text::Vocabulary> parts_;  // of entries with spaces or hyphens, in lower case
  std::string lower_;
  std::string bare_;
};

}  // namespace strlearn::prose
