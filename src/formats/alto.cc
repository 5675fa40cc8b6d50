// ALTO, the XML of libraries, in any version. A word is a String, with its confidence in WC. It may
// hold other readings (ALTERNATIVE), and choices for each Glyph (Variant).

#include "base/scan.h"
#include "formats/ocr_parser.h"

namespace strlearn::formats {
namespace {

// WC, or else the worst digit of CC, which goes from 0 for sure to 9 for unsure.
std::optional<double> string_confidence(const input::Element &element) {
  if (const std::optional<double> whole = parse_confidence(element.attribute("WC"))) return whole;
  const std::string_view digits = element.attribute("CC");
  if (digits.empty() || digits.find_first_not_of("0123456789 ") != std::string_view::npos)
    return std::nullopt;
  return 1 - std::max(std::ranges::max(digits) - '0', 0) / 9.0;
}

class AltoParser final : public OcrParser {
 public:
  explicit AltoParser(Source &source) : OcrParser(source, input::open_xml, "String") {}

 private:
  void open(const input::Element &element) override {
    const std::string_view content = element.attribute("CONTENT");
    is_in_alternative_ = false;
    if (depth_in_word_ == 0) {
      if (element.name == "String") start_word(element);
      return;
    }
    ++depth_in_word_;
    charge(word_, content.size());
    if (is_joined_) return;
    if (element.name == "Glyph") {
      word_.groups.push_back(
          {{std::string(content), parse_confidence(element.attribute("GC")).value_or(1)}});
    } else if (element.name == "Variant" && !word_.groups.empty()) {
      word_.groups.back().push_back(
          {std::string(content), parse_confidence(element.attribute("VC")).value_or(0)});
    } else if (element.name == "ALTERNATIVE") {
      charge(word_, word_.text.size());
      word_.readings.push_back({0, word_.text, {}, kUnratedMembership});
      is_in_alternative_ = true;
    }
  }

  // Half of a hyphenated word is no word, so each half stands for the whole.
  void start_word(const input::Element &element) {
    const std::string_view whole = element.attribute("SUBS_CONTENT");
    is_joined_ = element.attribute("SUBS_TYPE").starts_with("HypPart") && !whole.empty();
    word_ = {std::string(element.attribute("ID")), element.line,
             std::string(is_joined_ ? whole : element.attribute("CONTENT")),
             string_confidence(element)};
    charge(word_, word_.text.size());
    depth_in_word_ = 1;
  }

  void text(std::string_view text) override {
    if (!is_in_alternative_) return;
    charge(word_, text.size());
    word_.readings.back().other += text;
  }

  void close() override {
    is_in_alternative_ = false;
    if (depth_in_word_ == 0 || --depth_in_word_ > 0) return;
    // Some tools put a whole line in one String.
    split_words(word_.text).size() > 1 ? add_line(word_) : add_word(word_);
  }

  OcrWord word_;
  size_t depth_in_word_ = 0;
  bool is_joined_ = false;
  bool is_in_alternative_ = false;
};

Match detect_alto(Source &source) {
  return input::root_element(source.sample()) == "alto" ? Match::kSure : Match::kNo;
}

}  // namespace

extern constinit const Format kAlto = {.name = "alto",
                                       .content = Content::kInputs,
                                       .description = "ALTO XML",
                                       .is_distinct = true,
                                       .detect = detect_alto,
                                       .open = open_as<AltoParser>};

}  // namespace strlearn::formats
