#include "rules/syntax/lexer.h"

#include <algorithm>
#include <charconv>

#include "base/error.h"
#include "base/utf8.h"
#include "rules/syntax/notation.h"

namespace strlearn::rules {

Lexer::Lexer(std::string_view line, uint64_t number) : line_(line), number_(number) {
  if (const size_t valid = valid_utf8_prefix(line); valid < line.size()) {
    fail_at(valid, "invalid UTF-8; write a byte as \"\\xNN\"");
  }
  size_t place = 0;
  for (bool is_attached = false; place < line.size() && line[place] != ';';) {
    if (const size_t space = space_at(place); space > 0) {
      place += space;
      is_attached = false;
      continue;
    }
    // No rule starts with a boundary, so a line that does is a comment.
    if (line[place] == '#' && tokens_.empty()) break;
    Token token = {Token::Kind::kPunctuation, {}, place, std::exchange(is_attached, true)};
    if (line[place] == '"') {
      token.kind = Token::Kind::kQuoted;
      place = read_quoted(place, token.text);
    } else {
      place = read_word(place);
      if (place > token.start) token.kind = Token::Kind::kWord;
      if (place == token.start) place += line[place] == '-' ? 2U : 1U;
      token.text = line.substr(token.start, place - token.start);
    }
    tokens_.push_back(std::move(token));
  }
  if (place < line.size()) comment_ = line.substr(place + 1);
  tokens_.push_back({Token::Kind::kEnd, {}, place, false});
}

size_t Lexer::space_at(size_t place) const {
  const Decoded first = decode_utf8(line_.substr(place));
  return text::is_space(first.code_point) ? first.length : 0;
}

size_t Lexer::read_word(size_t start) const {
  size_t end = start;
  while (end < line_.size() && line_[end] != '"' && line_[end] != ';' &&
         kSyntaxMarks.find(line_[end]) == std::string_view::npos && space_at(end) == 0) {
    // In "<->" the hyphen is a symbol.
    const bool is_input = start > 0 && line_[start - 1] == '<';
    if (!is_input && line_.substr(end).starts_with("->")) break;
    end += decode_utf8(line_.substr(end)).length;
  }
  return end;
}

size_t Lexer::read_quoted(size_t start, std::string &text) const {
  constexpr std::string_view kLetters = "\"\\nrt";
  constexpr std::string_view kMeanings = "\"\\\n\r\t";
  for (size_t place = start + 1; place < line_.size(); ++place) {
    if (line_[place] == '"') return place + 1;
    if (line_[place] != '\\') {
      text += line_[place];
      continue;
    }
    const std::string_view escape = line_.substr(place + 1, 3);
    uint8_t byte = 0;
    if (!escape.empty() && kLetters.find(escape[0]) != std::string_view::npos) {
      text += kMeanings[kLetters.find(escape[0])];
      place += 1;
    } else if (escape.size() == 3 && escape[0] == 'x' &&
               std::from_chars(&escape[1], escape.data() + 3, byte, 16).ptr == escape.data() + 3) {
      text += static_cast<char>(byte);
      place += 3;
    } else {
      fail_at(place, R"(a backslash comes before ", \, n, r, t, or x and two hex digits)");
    }
  }
  fail_at(start, "this quote is never closed");
}

bool Lexer::has_arrow() const {
  return std::ranges::any_of(tokens_,
                             [](const Token &token) { return token.is("->") || token.is("→"); });
}

bool Lexer::accept(std::string_view spelling) {
  if (!peek().is(spelling)) return false;
  take();
  return true;
}

void Lexer::expect(std::string_view spelling, std::string_view what) {
  if (!accept(spelling)) fail_expecting(what);
}

void Lexer::fail_expecting(std::string_view what) const {
  fail(peek(), "expected " + std::string(what) + ", not " +
                   (at_end() ? "the end of the line" : quote(peek().text)));
}

void Lexer::fail_at(size_t place, const std::string &cause) const {
  const auto column = 1 + std::ranges::count_if(line_.substr(0, place),
                                                [](char byte) { return !is_continuation(byte); });
  throw Error(Status::kData, "line " + std::to_string(number_) + ", column " +
                                 std::to_string(column) + ": " + cause);
}

}  // namespace strlearn::rules
