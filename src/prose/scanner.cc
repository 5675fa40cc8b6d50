// A chunk is what stands between white space, such as `"well-known,`.

#include "prose/scanner.h"

#include <functional>
#include <utility>

#include "base/error.h"
#include "text/letter_case.h"
#include "text/word_case.h"

namespace strlearn::prose {
namespace {

// A longer line is scanned in parts, and a sentence ends when its text grows past this.
constexpr size_t kLongestPart = size_t{64} << 10U;
// Text is seldom wrapped to a narrower width than this, and headings and list items are often less.
constexpr size_t kShortestWrappedLine = 30;
// No dictionary has a word of more symbols than this.
constexpr size_t kLongestWordBytes = 255;

bool is_blank(int32_t character) { return character == ' ' || text::is_space(character); }

// Numbers, addresses, paths, abbreviations, names in code, and words with a soft hyphen.
bool is_technical(std::string_view chunk) {
  if (chunk.size() > 2 && chunk.starts_with("--") && is_word_letter(chunk[2])) return true;
  int32_t before = 0;
  bool is_inside_word = false;  // after the marks in "sh*t", "**F**ast" or "%(name)s"
  for (size_t place = 0; place < chunk.size();) {
    const auto [character, length] = character_at(chunk, place);
    place += length;
    if (is_inside_word && is_word_letter(character)) return true;
    is_inside_word = (is_inside_word || is_word_letter(before)) &&
                     (character == '*' || character == ')' || character == ']' || character == '~');
    if (!is_word_letter(character)) {
      const int32_t after = place < chunk.size() ? character_at(chunk, place).code_point : 0;
      const bool joins = (character == '.' || character == ':') && before != 0 && before != '.';
      if (((joins || character == '%') && is_word_letter(after)) ||
          (character == '(' && is_word_letter(before)) ||
          text::kind_of(character) == text::CharacterKind::kDigit ||
          std::u32string_view(U"/\\@_=<>#&${\u00AD").find(static_cast<char32_t>(character)) !=
              std::u32string_view::npos)
        return true;
    }
    before = character;
  }
  return false;
}

// "Mr." and "J." end no sentence.
bool is_title(std::string_view chunk) {
  chunk.remove_prefix(std::min(chunk.find_first_not_of("\"'(["), chunk.size()));
  return chunk.size() <= 4 && chunk.ends_with('.') && chunk[0] >= 'A' && chunk[0] <= 'Z';
}

// Mail breaks its lines with an equals sign.
bool breaks_word(std::string_view chunk) {
  return (chunk.size() > 1 && chunk.ends_with('-') && !chunk.ends_with("--")) ||
         chunk.ends_with("\u00AD") || (chunk.size() > 1 && chunk.ends_with('='));
}

// Where the closing punctuation of a chunk starts.
size_t punctuation_at_end(std::string_view chunk) {
  return chunk.find_last_not_of(".!?,;:)]\"'") + 1;
}

// The size of the next part of a text; 0 if that is not known yet.
size_t next_part(std::string_view text, bool is_last) {
  const std::string_view most = text.substr(0, kLongestPart);
  if (const size_t end = most.find('\n'); end != std::string_view::npos) return end + 1;
  if (text.size() <= kLongestPart) return is_last ? text.size() : 0;
  if (const size_t space = most.find_last_of(" \t\r"); space != std::string_view::npos)
    return space + 1;
  size_t size = kLongestPart;
  while (size > kLongestPart - 3 && is_continuation(text[size])) --size;
  return size;
}

}  // namespace

void Scanner::add(Token::Kind kind, Range range) {
  Setting &next = state_.next;
  if (kind >= Token::Kind::kEnd) {
    if (std::exchange(state_.sentence_tokens, 0) > 0) tokens_->push_back({range, kind, next});
    if (kind == Token::Kind::kEnd) next.position = Position::kStart;
    return;
  }
  if (state_.sentence_tokens++ == 0) state_.sentence_begin = range.begin;
  tokens_->push_back({range, kind, next});
  if (kind != Token::Kind::kPause) next.position = Position::kInside;
  if (state_.sentence_tokens < kLongestSentence) return;
  tokens_->push_back({{range.end, range.end}, Token::Kind::kBreak, next});
  state_.sentence_tokens = 0;
}

void Scanner::scan_punctuation(std::string_view marks, size_t offset) {
  bool ends = false;
  bool pauses = marks.find("--") != std::string_view::npos;
  bool opens = false;
  for (size_t place = 0; place < marks.size();) {
    const auto [character, length] = character_at(marks, place);
    const auto is_among = [mark = static_cast<char32_t>(character)](std::u32string_view list) {
      return list.find(mark) != std::u32string_view::npos;
    };
    ends = is_among(U".!?।؟。！？") || (ends && !is_among(U",;:"));
    pauses = pauses || is_among(U",;:()—–…،、，");
    opens = is_among(U":\"'`“‘„«[¿¡*•");
    place += length;
  }
  if (ends) return add(Token::Kind::kEnd, {offset, offset});
  if (pauses && state_.sentence_tokens > 0) add(Token::Kind::kPause, {offset, offset});
  if (opens && state_.next.position == Position::kInside) state_.next.position = Position::kUnsure;
}

void Scanner::scan_chunk(std::string_view chunk, size_t offset) {
  // The marks of a heading or a quotation in Markdown.
  if (state_.sentence_tokens == 0 && chunk.find_first_not_of("#>") == std::string_view::npos)
    return;
  Setting &next = state_.next;
  const bool is_broken = std::exchange(next.is_fixed, false) || breaks_word(chunk);
  const size_t size = chunk.size() - (is_title(chunk) ? 1 : 0);
  if (state_.is_in_chunk || is_technical(chunk)) {
    add(Token::Kind::kOther, {offset, offset});
    scan_punctuation(Range{std::min(punctuation_at_end(chunk), size), size}.of(chunk), offset);
    next.is_fixed = breaks_word(chunk);
    return;
  }
  for (size_t place = 0; place < size;) {
    const Range range = next_word(chunk.substr(0, size), place);
    if (range.begin > place) scan_punctuation(Range{place, range.begin}.of(chunk), offset + place);
    place = range.end;
    if (range.is_empty()) break;
    const std::string_view word = range.of(chunk);
    next.is_fixed = is_broken || is_unspaced(character_at(word, 0).code_point);
    const std::string_view rest = chunk.substr(place);
    const bool is_clipped =
        range.begin == 0 && (rest.starts_with('\'') || rest.starts_with(text::kCurlyApostrophe));
    next.may_be_part =
        chunk.substr(0, range.begin).ends_with('-') || rest.starts_with('-') || is_clipped;
    if (word.find('\'') != std::string_view::npos) next.has_curly_apostrophes = false;
    if (word.find(text::kCurlyApostrophe) != std::string_view::npos)
      next.has_curly_apostrophes = true;
    add(word.size() > kLongestWordBytes ? Token::Kind::kOther : Token::Kind::kWord,
        {offset + range.begin, offset + range.end});
  }
  next.is_fixed = breaks_word(chunk);
}

void Scanner::scan_prose(std::string_view prose, size_t offset) {
  for (size_t place = 0; place < prose.size();) {
    const size_t begin = skip_while(prose, place, is_blank);
    if (begin > place) state_.is_in_chunk = false;
    place = skip_while(prose, begin, std::not_fn(is_blank));
    if (place > begin) scan_chunk(Range{begin, place}.of(prose), offset + begin);
  }
}

// A sentence goes on if the line before was wrapped, and this one starts in lower case.
void Scanner::begin_line(std::string_view line, size_t offset) {
  const size_t first = skip_while(line, 0, is_blank);
  const bool is_empty = first == line.size();
  const text::CharacterKind kind =
      is_empty ? text::CharacterKind::kOther : text::kind_of(character_at(line, first).code_point);
  const bool goes_on =
      kind == text::CharacterKind::kLower || kind == text::CharacterKind::kCaseless;
  if (goes_on && state_.may_wrap) return;
  add(Token::Kind::kBreak, {offset, offset});
  Position &position = state_.next.position;
  position = is_empty || position == Position::kStart ? Position::kStart : Position::kUnsure;
}

void Scanner::scan_part(std::string_view part, size_t offset) {
  if (valid_utf8_prefix(part) < part.size()) {
    throw Error(Status::kData, "invalid UTF-8 on line " + std::to_string(state_.line) +
                                   "; set encoding to the text's own");
  }
  if (state_.starts_line) begin_line(part, offset);
  if (offset - state_.sentence_begin > kLongestPart) add(Token::Kind::kBreak, {offset, offset});
  // A part with no space in it is the start or the middle of one huge chunk.
  const bool is_cut = part.size() > kLongestPart - 4 && !is_blank(part.back());
  state_.is_in_chunk = state_.is_in_chunk || is_cut;
  state_.code.find(part, state_.starts_line, code_);
  size_t place = 0;
  for (const Range code : code_) {
    scan_prose(Range{place, code.begin}.of(part), offset + place);
    add(Token::Kind::kOther, {offset + code.begin, offset + code.begin});
    place = code.end;
  }
  scan_prose(part.substr(place), offset + place);
  state_.is_in_chunk = is_cut;
  state_.may_wrap = part.size() >= kShortestWrappedLine || !state_.starts_line;
  state_.starts_line = part.ends_with('\n');
  if (!state_.starts_line) return;
  ++state_.line;
  if (!state_.may_wrap) add(Token::Kind::kBreak, {offset + part.size(), offset + part.size()});
}

size_t Scanner::scan(std::string_view text, size_t offset, bool is_last,
                     std::vector<Token> &tokens) {
  tokens_ = &tokens;
  size_t taken = 0;
  for (size_t size = 0; (size = next_part(text.substr(taken), is_last)) > 0; taken += size)
    scan_part(text.substr(taken, size), offset + taken);
  if (is_last && taken == text.size()) add(Token::Kind::kBreak, {offset + taken, offset + taken});
  return taken;
}

void Scanner::scan_excerpt(std::string_view text, Position position, std::vector<Token> &tokens) {
  tokens_ = &tokens;
  state_ = {.next = {position}, .sentence_tokens = 1};
  scan_prose(text, 0);
}

}  // namespace strlearn::prose
