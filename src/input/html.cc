// HTML as OCR engines and editors write it: tags in any case, attributes with or without quotes,
// void elements, end tags left out, and character references.
//
// The HTML parsers that distributions ship build a whole tree, at some 13 times the size of the
// file, or bring in ICU. Words on a page need neither, so this reads tags and text as a stream and
// leaves out the standard's repair of misnested tags: an end tag closes whatever is open inside it.

#include <charconv>

#include "base/scan.h"
#include "input/markup.h"
#include "text/letter_case.h"

namespace strlearn::input {
namespace {

constexpr std::string_view kVoidElements =
    "area base br col embed hr img input link meta param source track wbr";
constexpr std::string_view kRawTextElements = "script style title";
// Their end tags may be left out.
constexpr std::string_view kListedElements = "p li dt dd tr td th option";
constexpr std::string_view kOuterElements = "html head body tbody thead tfoot";
constexpr std::string_view kBlanks = " \t\n\f";

// What is kept of a name, a value or a run of text. Only a picture inside a page is longer.
constexpr size_t kLongestValue = size_t{128} << 10U;
constexpr size_t kMostAttributes = 256;

// Given "#233" or "#xE9". Returns false if that is malformed.
bool append_numbered(std::string_view name, std::string &text) {
  const bool is_hex = name.find_first_of("xX") == 1;
  const std::string_view digits = name.substr(is_hex ? 2 : 1);
  int32_t number = 0;
  const auto parsed =
      std::from_chars(digits.data(), digits.data() + digits.size(), number, is_hex ? 16 : 10);
  if (digits.empty() || parsed.ptr != digits.data() + digits.size()) return false;
  const bool is_valid = number > 0 && number <= 0x10FFFF && (number < 0xD800 || number > 0xDFFF);
  if (number >= 0x80 && number < 0xA0) {
    text += html_entity("#" + std::to_string(number) + ";");
  } else {
    text::append_utf8(is_valid ? number : 0xFFFD, text);
  }
  return true;
}

class HtmlParser final : public MarkupParser {
 public:
  HtmlParser(Source &source, MarkupHandler &handler) : source_(source), handler_(handler) {}

  bool advance() override {
    if (at_end()) {
      finish();
      return false;
    }
    if (!skip('<')) {
      read_text();
    } else if (skip('!')) {
      read_declaration();
    } else if (skip('?')) {
      skip_past(">");
    } else if (skip('/')) {
      read_end_tag();
    } else if (!at_end() && is_letter(block_[0])) {
      read_start_tag();
    } else {
      handler_.text("<");
    }
    return true;
  }

 private:
  bool at_end() {
    if (block_.empty()) block_ = source_.text().read_block();
    return block_.empty();
  }

  char take() {
    if (at_end()) source_.fail(line_, "the HTML ends inside a tag; is the file cut short?");
    const char byte = block_[0];
    block_.remove_prefix(1);
    line_ += byte == '\n' ? 1 : 0;
    return byte;
  }

  bool next_is(std::string_view bytes) {
    return !at_end() && std::ranges::find(bytes, block_[0]) != bytes.end();
  }
  bool skip(char byte) { return next_is({&byte, 1}) && take() == byte; }
  void skip_blanks() {
    while (next_is(kBlanks)) take();
  }

  // Returns the start of what came before `end`, which is in lower case.
  std::string skip_past(std::string_view end) {
    std::string passed;
    for (std::string tail; tail != end;) {
      const char byte = take();
      if (passed.size() < kLongestValue) passed += byte;
      tail.erase(0, tail.size() == end.size() ? 1 : 0).push_back(to_lower(byte));
    }
    passed.resize(passed.size() - end.size());
    return passed;
  }

  std::string read_name() {
    std::string name;
    while (!next_is(" \t\n\f/>=")) {
      const char byte = take();
      if (name.size() < kLongestValue) name += to_lower(byte);
    }
    return name;
  }

  // After the ampersand. As in a browser, what is no reference stays as it is: "AT&T".
  void read_reference(std::string &text) {
    constexpr size_t kLongestName = 32;
    std::string name = skip('#') ? "#" : "";
    while (name.size() < kLongestName && !at_end() && (is_letter(block_[0]) || is_digit(block_[0])))
      name += take();
    const std::string whole = name + (skip(';') ? ";" : "");
    if (name.starts_with('#') && append_numbered(name, text)) return;
    const std::string_view meaning = html_entity(whole);
    if (meaning.empty() && whole != name && !std::exchange(has_unknown_entity_, true))
      source_.warn(line_, quote("&" + whole) + " is no entity of HTML, and is kept as it is");
    text += meaning.empty() ? "&" + whole : meaning;
  }

  void read_character(std::string &text) {
    const char byte = take();
    if (text.size() >= kLongestValue) return;
    byte == '&' ? read_reference(text) : text.push_back(byte);
  }

  void read_text() {
    text_.clear();
    while (text_.size() < kLongestValue && !at_end() && block_[0] != '<') read_character(text_);
    handler_.text(text_);
  }

  void read_declaration() {
    if (skip('-') && skip('-')) {
      skip_past("-->");
    } else if (skip('[') && skip('C')) {
      skip_past("[");
      handler_.text(skip_past("]]>"));
    } else {
      skip_past(">");
    }
  }

  void read_attribute() {
    std::string name = read_name();
    std::string value;
    skip_blanks();
    if (skip('=')) {
      skip_blanks();
      const std::string mark(next_is("\"'") ? 1 : 0, at_end() ? ' ' : block_[0]);
      if (!mark.empty()) take();
      while (!next_is(mark.empty() ? " \t\n\f>" : std::string_view(mark))) read_character(value);
      if (!mark.empty()) take();
    }
    if (element_.attributes.size() < kMostAttributes)
      element_.attributes.emplace_back(std::move(name), std::move(value));
  }

  void read_start_tag() {
    element_.line = line_;
    element_.name = read_name();
    element_.attributes.clear();
    bool closes_itself = false;
    for (skip_blanks(); !skip('>'); skip_blanks()) {
      closes_itself = skip('/');
      if (!closes_itself) read_attribute();
    }
    const std::string &name = element_.name;
    if (!closes_itself && is_listed(name, kRawTextElements)) {
      skip_past("</" + name);
      skip_past(">");
      return;
    }
    if (is_listed(name, kListedElements)) close_sibling(name);
    if (open_.size() == kMaxMarkupDepth)
      source_.fail(line_, "HTML may nest at most 256 deep", Status::kLimit);
    open_.push_back(name);
    handler_.open(element_);
    if (closes_itself || is_listed(name, kVoidElements)) close_to(open_.size() - 1);
  }

  // One <li> ends the one before, and what is open in it, unless a new list has begun.
  void close_sibling(std::string_view name) {
    for (size_t depth = open_.size(); depth-- > 0;) {
      if (open_[depth] == name) return close_to(depth);
      if (is_listed(open_[depth], "div table ul ol dl select")) return;
    }
  }

  void read_end_tag() {
    const std::string name = read_name();
    skip_past(">");
    for (size_t depth = open_.size(); depth-- > 0;) {
      if (open_[depth] == name) return close_to(depth);
    }
  }

  void close_to(size_t depth) {
    for (; open_.size() > depth; open_.pop_back()) handler_.close();
  }

  void finish() {
    for (const std::string &name : open_) {
      if (!is_listed(name, kListedElements) && !is_listed(name, kOuterElements)) {
        source_.fail(
            line_, "the HTML ends inside the element " + quote(name) + "; is the file cut short?");
      }
    }
    close_to(0);
  }

  Source &source_;
  MarkupHandler &handler_;
  std::string_view block_;  // what is unread of the text in memory
  uint64_t line_ = 1;
  std::vector<std::string> open_;
  Element element_;
  std::string text_;
  bool has_unknown_entity_ = false;
};

}  // namespace

std::unique_ptr<MarkupParser> open_html(Source &source, MarkupHandler &handler) {
  // Only XML can define entities of its own.
  if (contains(source.sample(), "<!ENTITY")) return open_xml(source, handler);
  return std::make_unique<HtmlParser>(source, handler);
}

}  // namespace strlearn::input
