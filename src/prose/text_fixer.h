// Corrects the words of running text, and changes no other byte.
#pragma once

#include "base/monitor.h"
#include "fuzzy/query/corrector.h"
#include "prose/known_words.h"

namespace strlearn::prose {
using namespace fuzzy;

// Holds scratch memory, so each thread needs its own.
class TextFixer {
 public:
  explicit TextFixer(const Model &model) : model_(model), known_(model) {}

  // Valid until the next call.
  std::string_view fix(std::string_view text, Corrector &corrector, Monitor &monitor);

 private:
  void fix_chunk(std::string_view chunk, Corrector &corrector, Monitor &monitor);
  void fix_word(std::string_view word, bool is_hyphenated, Corrector &corrector, Monitor &monitor);
  double convincing(std::string_view word, bool is_hyphenated) const;

  const Model &model_;
  KnownWords known_;
  std::string output_;
  std::string lower_;
  bool starts_sentence_ = true;
};

}  // namespace strlearn::prose
