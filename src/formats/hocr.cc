// hOCR 1.2, in HTML or XHTML. A word is an element of class ocrx_word. It may hold other readings,
// as <ins> and <del>, and the groups of choices that Tesseract adds with lstm_choice_mode=2.

#include <cmath>

#include "base/scan.h"
#include "base/strings.h"
#include "formats/ocr_parser.h"

namespace strlearn::formats {
namespace {

// The numbers of one property, as in title="bbox 1 2 3 4; x_wconf 72".
std::vector<double> property_of(const input::Element &element, std::string_view key) {
  std::vector<double> values;
  for (std::string_view title = element.attribute("title"); !title.empty();) {
    std::string_view property = take_until(title, ';');
    if (take_word(property) != key) continue;
    while (const std::optional<double> value = parse_number(take_word(property)))
      values.push_back(*value);
  }
  return values;
}

// From 0 to 1. Of a confidence for each character, the least counts.
std::optional<double> confidence_of(const input::Element &element) {
  for (const std::string_view key : {"x_wconf", "x_confs"}) {
    const std::vector<double> values = property_of(element, key);
    if (!values.empty()) return std::clamp(std::ranges::min(values) / 100, 0.0, 1.0);
  }
  return std::nullopt;
}

// The negative logarithm of a reading's probability.
std::optional<double> cost_of(const input::Element &element) {
  const std::vector<double> values = property_of(element, "nlp");
  return values.empty() ? std::nullopt : std::optional(values[0]);
}

bool has_class(const input::Element &element, std::string_view classes) {
  return std::ranges::any_of(split_words(element.attribute("class")),
                             [&](std::string_view name) { return is_listed(name, classes); });
}

class HocrParser final : public OcrParser {
 public:
  explicit HocrParser(Source &source) : OcrParser(source, input::open_html, "ocrx_word") {}

 private:
  // What an element is, which decides where the text inside it goes.
  enum class Part : uint8_t { kPage, kLine, kWord, kInserted, kDeleted, kGroup, kChoice, kIgnored };

  struct Open {
    Part part;
    bool starts_part;  // and does not merely lie inside one
  };

  Part part() const { return open_.empty() ? Part::kPage : open_.back().part; }

  void open(const input::Element &element) override {
    end_run();
    const Part outer = part();
    const bool is_in_word = outer >= Part::kWord && outer != Part::kIgnored;
    if (is_in_word) charge(word_, 0);
    const Part inner = outer == Part::kIgnored ? outer
                       : is_in_word            ? start_in_word(element, outer)
                                               : start_in_page(element, outer);
    open_.push_back({inner, inner != outer});
  }

  Part start_in_page(const input::Element &element, Part outer) {
    const auto begin = [&] {
      return OcrWord{
          std::string(element.attribute("id")), element.line, {}, confidence_of(element)};
    };
    if (element.name == "del") return Part::kIgnored;
    if (element.name == "br") text(" ");
    if (has_class(element, "ocrx_word ocr_word")) {
      word_ = begin();
      has_inner_space_ = false;
      line_has_words_ = true;
      return Part::kWord;
    }
    if (outer == Part::kLine ||
        !has_class(element, "ocr_line ocrx_line ocr_caption ocr_header ocr_textfloat"))
      return outer;
    line_ = begin();
    line_has_words_ = false;
    return Part::kLine;
  }

  Part start_in_word(const input::Element &element, Part outer) {
    const std::string_view id = element.attribute("id");
    if (outer == Part::kGroup && id.starts_with("choice")) {
      word_.groups.back().push_back({{}, confidence_of(element).value_or(1)});
      return Part::kChoice;
    }
    if (outer != Part::kWord && outer != Part::kInserted) return outer;
    if (id.starts_with("lstm_choices")) {
      word_.groups.emplace_back();
      return Part::kGroup;
    }
    // The choices for each step of time, which lstm_choice_mode=1 writes, belong to no character.
    if (id.starts_with("symbol") || id.starts_with("timestep")) return Part::kIgnored;
    if (element.name == "ins" && outer == Part::kWord) {
      inserted_ = {word_.text.size(), {}, {}, 1};
      inserted_cost_ = cost_of(element);
      return Part::kInserted;
    }
    if (element.name != "del") return outer;
    if (outer == Part::kInserted || inserted_.offset > word_.text.size()) return Part::kIgnored;
    const std::optional<double> cost = cost_of(element);
    inserted_.membership = cost && inserted_cost_
                               ? std::clamp(std::exp(*inserted_cost_ - *cost), 0.01, 1.0)
                               : kUnratedMembership;
    charge(word_, inserted_.own.size());
    word_.readings.push_back(inserted_);
    return Part::kDeleted;
  }

  void text(std::string_view text) override {
    const Part inside = part();
    if (inside == Part::kLine && !line_has_words_) {
      charge(line_, text.size());
      line_.text += text;
    }
    if (inside < Part::kWord || inside == Part::kIgnored) return;
    charge(word_, text.size());
    if (inside == Part::kWord || inside == Part::kInserted) word_.text += text;
    if (inside == Part::kWord) run_ += text;
    if (inside == Part::kInserted) inserted_.own += text;
    if (inside == Part::kDeleted) word_.readings.back().other += text;
    if (inside == Part::kChoice) word_.groups.back().back().text += text;
  }

  // White space beside a tag only lays out the file, as around the span of each character.
  void end_run() {
    has_inner_space_ |= split_words(run_).size() > 1;
    run_.clear();
  }

  void close() override {
    end_run();
    const Open closed = open_.back();
    open_.pop_back();
    if (!closed.starts_part) return;
    if (closed.part == Part::kWord) has_inner_space_ ? add_line(word_) : add_word(word_);
    if (closed.part == Part::kLine && !line_has_words_) add_line(line_);
  }

  std::vector<Open> open_;
  OcrWord line_;
  bool line_has_words_ = false;
  OcrWord word_;
  std::string run_;  // the word's text since the last tag
  bool has_inner_space_ = false;
  OcrWord::Reading inserted_ = {};  // the last <ins>, of which a <del> is another reading
  std::optional<double> inserted_cost_;
};

Match detect_hocr(Source &source) {
  const std::string root = input::root_element(source.sample());
  const bool has_classes = contains(source.sample(), "ocr_") || contains(source.sample(), "ocrx_");
  return root == "html" || (!root.empty() && has_classes) ? Match::kSure : Match::kNo;
}

}  // namespace

extern constinit const Format kHocr = {.name = "hocr",
                                       .content = Content::kInputs,
                                       .description = "HTML (hOCR, with words in ocrx_word)",
                                       .is_distinct = true,
                                       .detect = detect_hocr,
                                       .open = open_as<HocrParser>};

}  // namespace strlearn::formats
