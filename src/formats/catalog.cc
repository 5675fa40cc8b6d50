#include "formats/catalog.h"

#include <array>

#include "base/scan.h"
#include "input/signatures.h"
#include "input/table_layout.h"

namespace strlearn::formats {

// NOLINTBEGIN(readability-redundant-declaration): only a unity build has seen some before
extern const Format kFasta, kFastq, kFastText, kSequenceTable, kWhole, kLines, kConllu, kArrow,
    kVertical, kSlash, kLexicon, kPairTable, kClassTable, kLemmaList, kFormList, kCovered,
    kPextract, kLemmaTagsForm, kUnimorph, kJsonWords, kHunspell, kWordTable, kAlto, kPage, kHocr,
    kJsonLines, kInputLines, kConfusionTable;
// NOLINTEND(readability-redundant-declaration)

namespace {

constexpr std::array kFormats = {
    // Sequences
    &kFasta, &kFastq, &kFastText, &kSequenceTable, &kWhole, &kLines,
    // Pairs and classes
    &kConllu, &kArrow, &kVertical, &kSlash, &kLexicon, &kPairTable, &kClassTable,
    // Inflected forms
    &kLemmaList, &kFormList, &kCovered, &kPextract, &kLemmaTagsForm, &kUnimorph,
    // Dictionaries
    &kJsonWords, &kHunspell, &kWordTable,
    // Inputs to correct
    &kAlto, &kPage, &kHocr, &kJsonLines, &kInputLines,
    // Memberships
    &kConfusionTable};

class Detector {
 public:
  explicit Detector(Source &source)
      : source_(source), own_(formats_of(source.content())), fallback_(*own_.back()) {}

  const Format &run() {
    // Naming columns says that the file is a table, whatever it looks like.
    const bool is_table = !source_.settings().text("columns").empty();
    if (own_.size() == 1) return fallback_;
    for (const Format *format : own_) {
      if (format->is_distinct && !is_table && accepts(*format)) return *format;
    }
    if (!input::has_table_option(source_.settings()) && warns_of_foreign()) return fallback_;
    for (const Format *format : own_) {
      if (!format->is_distinct && format->detect != nullptr &&
          (!is_table || heeds(*format, "columns")) && accepts(*format))
        return *format;
    }
    return fallback_;
  }

 private:
  uint64_t first_line() {
    const std::string_view sample = source_.sample();
    const std::string_view blanks = sample.substr(0, sample.find_first_not_of(" \t\n"));
    return 1 + static_cast<uint64_t>(std::ranges::count(blanks, '\n'));
  }

  bool accepts(const Format &format) {
    const Match match = format.detect(source_);
    const std::string remedy = "; set format to " + std::string(format.name) + " if it is";
    const std::string_view roles = format.name == "table" ? "; columns says which is which" : "";
    const std::string otherwise =
        &format == &fallback_ ? "" : ", or to " + std::string(fallback_.name) + " if not";
    if (match == Match::kLikely) {
      source_.warn(first_line(),
                   "taken for " + std::string(format.description) + remedy + otherwise);
    } else if (match == Match::kPossible) {
      source_.warn(first_line(), "taken for " + std::string(fallback_.description) +
                                     ", though it may be " + std::string(format.description) +
                                     remedy + otherwise + std::string(roles));
    }
    return match >= Match::kLikely;
  }

  // Returns whether the file is of a known format that holds something else.
  bool warns_of_foreign() {
    for (const Format *format : kFormats) {
      if (format->content != source_.content() && format->is_distinct &&
          format->detect(source_) == Match::kSure) {
        report(format->description,
               "convert it to a file of " + std::string(noun_of(source_.content())), false);
        return true;
      }
    }
    const input::Signature *found = input::find_text_signature(source_.sample());
    if (found != nullptr) report(found->name, std::string(found->remedy), found->is_strict);
    return found != nullptr;
  }

  void report(std::string_view name, const std::string &remedy, bool is_strict) {
    const std::string message = "this file is " + std::string(name) + ", which is not read here; " +
                                remedy + ", or set format to " + std::string(fallback_.name) +
                                " if its lines are meant as they are";
    const bool takes_any_lines = source_.content() == Content::kSequences ||
                                 (source_.content() == Content::kPairs && source_.is_for_queries());
    if (is_strict || !takes_any_lines) source_.fail(first_line(), message);
    source_.warn(first_line(), message);
  }

  Source &source_;
  std::vector<const Format *> own_;
  const Format &fallback_;
};

}  // namespace

std::vector<const Format *> formats_of(Content content) {
  std::vector<const Format *> formats;
  for (const Format *format : kFormats) {
    if (format->content == content) formats.push_back(format);
  }
  return formats;
}

const Format &detect_format(Source &source) { return Detector(source).run(); }

bool heeds(const Format &format, std::string_view option) {
  return is_listed(option, format.options);
}

std::string_view noun_of(Content content) {
  constexpr std::array<std::string_view, 7> kNouns = {"sequences", "pairs", "classes",   "forms",
                                                      "words",     "words", "confusions"};
  return kNouns.at(static_cast<size_t>(content));
}

}  // namespace strlearn::formats
