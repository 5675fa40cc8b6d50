// Cuts running text into tokens and sentences, and marks what must not be corrected.
//
// It works a line at a time, with no look at the next, so the tokens do not depend on the pieces in
// which a text arrives.
#pragma once

#include "prose/code_finder.h"

namespace strlearn::prose {

// What a capital at the start of a word says there.
enum class Position : uint8_t {
  kInside,  // that the word is a name
  kStart,   // nothing, since a sentence starts
  kUnsure,  // after an opening quotation mark, a colon, or a line that may be a heading
};

// What a word's surroundings say about correcting it.
struct Setting {
  Position position = Position::kInside;
  bool is_fixed = false;               // it is broken across lines, or of a script without spaces
  bool may_be_part = false;            // of a word, as in "pre-war" and "goin'"
  bool has_curly_apostrophes = false;  // as the last one before it was
};

struct Token {
  enum class Kind : uint8_t {
    kWord,
    kPause,  // a comma, a dash or the like
    kOther,  // a number, an address or code
    kEnd,    // of a sentence
    kBreak,  // what follows may have nothing to do with what came before
  };

  bool is_last() const { return kind >= Kind::kEnd; }

  Range range = {};  // from the start of the text; empty unless it is a word
  Kind kind = Kind::kBreak;
  Setting setting;
};

// After this many tokens a sentence is cut, which bounds the memory of the search.
inline constexpr size_t kLongestSentence = 400;

class Scanner {
 public:
  // Starts a new text, and keeps the memory.
  void restart() { state_ = {}; }
  // Adds the tokens of the whole lines at the start of `text`, which continues what was scanned
  // before and lies at `offset`. With `is_last` it takes all and ends the sentence. Returns the
  // bytes taken, and leaves at most 64 KiB. Throws kData for malformed UTF-8.
  size_t scan(std::string_view text, size_t offset, bool is_last, std::vector<Token> &tokens);
  // For a few words from the middle of a text: nothing is said of what precedes or follows them.
  void scan_excerpt(std::string_view text, Position position, std::vector<Token> &tokens);
  // That of a word that would come next.
  Position position() const { return state_.next.position; }

 private:
  struct State {
    CodeFinder code;
    Setting next = {Position::kStart};
    uint64_t line = 1;
    bool starts_line = true;
    bool is_in_chunk = false;  // of one that was too long for a part
    bool may_wrap = false;     // the last line was long enough to have been broken by its width
    size_t sentence_begin = 0;
    size_t sentence_tokens = 0;
  };

  void scan_part(std::string_view part, size_t offset);
  void begin_line(std::string_view line, size_t offset);
  void scan_prose(std::string_view prose, size_t offset);
  void scan_chunk(std::string_view chunk, size_t offset);
  void scan_punctuation(std::string_view marks, size_t offset);
  void add(Token::Kind kind, Range range);

  State state_;
  std::vector<Range> code_;
  std::vector<Token> *tokens_ = nullptr;
};

}  // namespace strlearn::prose
