#include "prose/code_finder.h"

#include <algorithm>
#include <utility>

#include "base/strings.h"
#include "text/letter_case.h"

namespace strlearn::prose {
namespace {

size_t run_length(std::string_view text, size_t place) {
  return std::min(text.find_first_not_of(text[place], place), text.size()) - place;
}

// Plain text indents its paragraphs and verses too, and Markdown its nested lists. Those start with
// a capital, a quotation mark or a list's marker, and code seldom does.
bool may_be_code(std::string_view content) {
  const int32_t first = character_at(content, 0).code_point;
  const size_t digits = std::min(content.find_first_not_of("0123456789"), content.size());
  const bool is_item = content.starts_with("- ") || content.starts_with("* ") ||
                       (digits > 0 && content.substr(digits).starts_with(". "));
  return content.find_first_of("={}") != std::string_view::npos ||
         !(is_item || first >= 0x80 || first == '"' || first == '\'' || first == '`' ||
           text::kind_of(first) == text::CharacterKind::kUpper);
}

}  // namespace

bool CodeFinder::is_fenced(std::string_view content) {
  content.remove_prefix(std::min(content.find_first_not_of("> \t"), content.size()));
  const bool is_open = fence_ != 0;
  if (!content.starts_with("```") && !content.starts_with("~~~")) return is_open;
  const size_t size = run_length(content, 0);
  if (is_open) {
    if (content[0] == fence_ && size >= fence_size_ && size == content.size()) fence_ = 0;
    return true;
  }
  // Further backticks make it a span, and further tildes a decorated heading.
  if (content.find(content[0], size) != std::string_view::npos) return false;
  // A row of tildes alone underlines a heading, unless it stands apart or is short.
  if (content[0] == '~' && size == content.size() && size > 4 && !may_indent_) return false;
  fence_ = content[0];
  fence_size_ = size;
  return true;
}

bool CodeFinder::is_in_block(std::string_view line) {
  const std::string_view content = trimmed(line.substr(0, line.find_last_not_of("\r\n") + 1));
  if (is_fenced(content)) return true;
  if (content.empty()) {
    may_indent_ = true;
    span_size_ = 0;
    return false;
  }
  const bool is_indented = line.starts_with("    ") || line.starts_with('\t');
  may_indent_ = may_indent_ && is_indented && (is_block_line_ || may_be_code(content));
  return may_indent_;
}

size_t CodeFinder::close_span(std::string_view line, size_t place) {
  while ((place = line.find('`', place)) != std::string_view::npos) {
    const size_t size = run_length(line, place);
    place += size;
    if (size != span_size_) continue;
    span_size_ = 0;
    return place;
  }
  return line.size();
}

size_t CodeFinder::close_element(std::string_view line, size_t place) {
  place = line.find(end_tag_, place);
  if (place == std::string_view::npos) return line.size();
  return place + std::exchange(end_tag_, {}).size();
}

// Returns `place` if nothing opens there.
size_t CodeFinder::open_span(std::string_view line, size_t place) {
  if (line[place] == '<') {
    for (const std::string_view end_tag : {"</code>", "</pre>"}) {
      const std::string_view name = end_tag.substr(2, end_tag.size() - 3);
      const std::string_view rest = line.substr(place + 1);
      if (!rest.starts_with(name) || rest.find_first_of("> ", name.size()) != name.size()) continue;
      end_tag_ = end_tag;
      return close_element(line, place);
    }
    return place;
  }
  span_size_ = run_length(line, place);
  const size_t end = close_span(line, place + span_size_);
  // Old plain text quotes `like this', and some type it`s.
  const bool is_apostrophe = place > 0 && is_word_letter(line[place - 1]);
  if (span_size_ == 0 || !(is_apostrophe || line.find('\'', place) != std::string_view::npos))
    return end;
  span_size_ = 0;
  return place;
}

void CodeFinder::find(std::string_view line, bool starts_line, std::vector<Range> &code) {
  code.clear();
  if (starts_line) is_block_line_ = is_in_block(line);
  if (is_block_line_) return code.push_back({0, line.size()});
  size_t place = !end_tag_.empty() ? close_element(line, 0)
                 : span_size_ > 0  ? close_span(line, 0)
                                   : 0;
  // A span may be wrapped once. Beyond that, a stray backtick is likelier.
  span_size_ = 0;
  if (place > 0) code.push_back({0, place});
  while ((place = line.find_first_of("`<", place)) != std::string_view::npos) {
    const size_t end = open_span(line, place);
    if (end > place) code.push_back({place, end});
    place = end > place ? end : place + run_length(line, place);
  }
}

}  // namespace strlearn::prose
