// Puts the spaces into text that was written without them, and changes nothing else.
//
// The nodes of the lattice are the places between letters. Each word of the dictionary is an arc,
// and so is any short run of letters, at the cost of an unlisted word.
#pragma once

#include "base/monitor.h"
#include "prose/speller.h"

namespace strlearn::prose {

// Holds scratch memory, so each thread needs its own.
class Segmenter {
 public:
  explicit Segmenter(const Sources &sources)
      : words_(sources.language.words),
        finder_(sources.language, sources.personal),
        lattice_(words_, 0) {}

  // Valid until the next call. Throws kData for malformed UTF-8.
  std::string_view segment(std::string_view text, Monitor &monitor);

 private:
  // A letter with its marks, as places in the text and in `keys_`.
  struct Letter {
    size_t in_text;
    size_t in_keys;
    bool may_start_word;
    bool is_camel;  // a capital after a small letter
  };

  void read_letters(std::string_view run);
  void add_arcs(size_t first);
  size_t segment_window(std::string_view run, Symbol before, Symbol after);
  void segment_prose(std::string_view text, Range prose, Monitor &monitor);

  const WordModel &words_;
  WordFinder finder_;
  Lattice lattice_;
  text::CaseFolder folder_;
  std::vector<Letter> letters_;  // and one more for the end
  std::string keys_;
  std::string output_;
};

}  // namespace strlearn::prose
