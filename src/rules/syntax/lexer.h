// Cuts one line of a rule file into words and punctuation, and knows where each starts.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace strlearn::rules {

struct Token {
  enum class Kind : uint8_t { kEnd, kWord, kQuoted, kPunctuation };

  Kind kind;
  std::string text;
  size_t start;      // in bytes
  bool is_attached;  // to the token before it

  bool is(std::string_view spelling) const { return kind != Kind::kQuoted && text == spelling; }
};

class Lexer {
 public:
  Lexer(std::string_view line, uint64_t number);

  // Past the last token, both give one of kind kEnd.
  const Token &peek() const { return tokens_[place_]; }
  const Token &take() { return tokens_[at_end() ? place_ : place_++]; }
  bool at_end() const { return peek().kind == Token::Kind::kEnd; }
  // Whether the line has an arrow, and so is a rule, whatever word it starts with.
  bool has_arrow() const;
  bool accept(std::string_view spelling);
  // `what` describes it for the error.
  void expect(std::string_view spelling, std::string_view what);
  // What follows the semicolon.
  std::string_view comment() const { return comment_; }

  // Throw kData with the line, and the column in characters.
  [[noreturn]] void fail(const Token &token, const std::string &cause) const {
    fail_at(token.start, cause);
  }
  [[noreturn]] void fail_expecting(std::string_view what) const;

 private:
  [[noreturn]] void fail_at(size_t place, const std::string &cause) const;
  size_t read_quoted(size_t start, std::string &text) const;
  size_t read_word(size_t start) const;
  size_t space_at(size_t place) const;

  std::string_view line_;
  uint64_t number_;
  std::vector<Token> tokens_;
  size_t place_ = 0;
  std::string_view comment_;
};

}  // namespace strlearn::rules
