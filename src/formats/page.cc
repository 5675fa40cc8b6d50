// PAGE XML (Pletschacher and Antonacopoulos 2010). A TextRegion holds TextLines, which hold Words,
// which hold Glyphs, and each may repeat its text in one or more TextEquiv. The finest level down
// to words is read.

#include <algorithm>
#include <array>

#include "base/scan.h"
#include "formats/ocr_parser.h"

namespace strlearn::formats {
namespace {

class PageParser final : public OcrParser {
 public:
  explicit PageParser(Source &source) : OcrParser(source, input::open_xml, "Word") {}

 private:
  enum class Level : uint8_t { kRegion, kLine, kWord, kGlyph };

  // One TextEquiv. The lowest index is the main reading.
  struct Equivalent {
    double index;
    std::optional<double> confidence;
    std::string text;
  };

  struct Segment {
    Level level;
    size_t depth;
    OcrWord word;
    std::vector<Equivalent> readings;
    bool is_read = false;  // through the segments inside it
  };

  void open(const input::Element &element) override {
    constexpr std::array<std::string_view, 4> kNames = {"TextRegion", "TextLine", "Word", "Glyph"};
    ++depth_;
    is_in_text_ = false;
    if (const auto *name = std::ranges::find(kNames, element.name); name != kNames.end()) {
      open_.push_back({static_cast<Level>(name - kNames.begin()),
                       depth_,
                       {std::string(element.attribute("id")), element.line}});
    }
    if (open_.empty() || open_.back().is_read) return;
    Segment &segment = open_.back();
    if (element.name == "TextEquiv" && depth_ == segment.depth + 1) {
      charge(segment.word, 0);
      segment.readings.push_back({parse_number(element.attribute("index")).value_or(0),
                                  parse_confidence(element.attribute("conf")),
                                  {}});
    }
    is_in_text_ = (element.name == "Unicode" || element.name == "PlainText") &&
                  depth_ == segment.depth + 2 && !segment.readings.empty();
    is_text_new_ = true;
  }

  void text(std::string_view text) override {
    if (!is_in_text_) return;
    charge(open_.back().word, text.size());
    // PlainText comes first, and stands only if Unicode is empty.
    std::string &reading = open_.back().readings.back().text;
    if (std::exchange(is_text_new_, false)) reading.clear();
    reading += text;
  }

  void close() override {
    is_in_text_ = false;
    const size_t closed = depth_--;
    if (open_.empty() || open_.back().depth != closed) return;
    Segment segment = std::move(open_.back());
    open_.pop_back();
    std::ranges::stable_sort(segment.readings, {}, &Equivalent::index);
    if (segment.level == Level::kGlyph) return finish_glyph(segment);
    if (!segment.is_read && finish_text(segment)) {
      const bool is_word =
          segment.level == Level::kWord && split_words(segment.word.text).size() <= 1;
      is_word ? add_word(segment.word) : add_line(segment.word);
      segment.is_read = true;
    }
    if (segment.is_read && !open_.empty()) open_.back().is_read = true;
  }

  void finish_glyph(const Segment &glyph) {
    if (open_.empty() || glyph.readings.empty()) return;
    OcrWord &word = open_.back().word;
    charge(word, glyph.word.bytes);
    // It stands if the word has no text of its own.
    word.text += glyph.readings[0].text;
    OcrWord::Group &group = word.groups.emplace_back();
    for (const Equivalent &reading : glyph.readings)
      group.push_back({reading.text, reading.confidence.value_or(group.empty() ? 1 : 0)});
  }

  // Returns whether it has any text.
  bool finish_text(Segment &segment) const {
    OcrWord &word = segment.word;
    if (segment.readings.empty()) return !word.text.empty();
    word.text = segment.readings[0].text;
    word.confidence = segment.readings[0].confidence;
    for (const Equivalent &other : std::span(segment.readings).subspan(1)) {
      if (segment.level != Level::kWord) break;
      const bool is_rated = other.confidence && word.confidence;
      charge(word, word.text.size());
      word.readings.push_back(
          {0, word.text, other.text,
           is_rated ? membership_of(*other.confidence, *word.confidence) : kUnratedMembership});
    }
    return !word.text.empty();
  }

  std::vector<Segment> open_;
  size_t depth_ = 0;
  bool is_in_text_ = false;
  bool is_text_new_ = false;
};

Match detect_page(Source &source) {
  return input::root_element(source.sample()) == "pcgts" ? Match::kSure : Match::kNo;
}

}  // namespace

extern constinit const Format kPage = {.name = "page",
                                       .content = Content::kInputs,
                                       .description = "PAGE XML",
                                       .is_distinct = true,
                                       .detect = detect_page,
                                       .open = open_as<PageParser>};

}  // namespace strlearn::formats
