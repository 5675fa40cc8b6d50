// What the formats of OCR pages share: words are gathered from the events of markup, and each
// becomes a record with its id, its text, and its choices and neighbours as JSON.
#pragma once

#include <deque>

#include "formats/format.h"
#include "formats/ocr_choices.h"
#include "input/markup.h"

namespace strlearn::formats {

class OcrParser : public Parser, private input::MarkupHandler {
 public:
  bool next(Record &record) final;
  bool ready() const final { return words_.size() > kNeighbours || Parser::ready(); }

 protected:
  using OpenMarkup = std::unique_ptr<input::MarkupParser> (*)(Source &, input::MarkupHandler &);

  // `word_name` is what the format calls a word, for messages.
  OcrParser(Source &source, OpenMarkup open_markup, std::string_view word_name)
      : Parser(source), markup_(open_markup(source, *this)), word_name_(word_name) {}

  // Counts text and elements against the limit of the word or line that they belong to.
  void charge(OcrWord &word, size_t bytes) const;
  void add_word(const OcrWord &word);
  // For text whose words are not marked: splits it at spaces, and warns once.
  void add_line(const OcrWord &line);

 private:
  // On each side. The model of word order looks no further.
  static constexpr size_t kNeighbours = 2;

  struct Word {
    Record record;
    UncertainText choices;
  };

  std::unique_ptr<input::MarkupParser> markup_;
  std::string_view word_name_;
  std::deque<Word> words_;
  std::deque<std::string> given_;  // the last words
  std::exception_ptr failure_;     // thrown after the words before it
  bool ended_ = false;
  bool follows_hyphen_ = false;
  bool has_split_a_line_ = false;
};

// A number in an attribute, if it starts with one.
std::optional<double> parse_number(std::string_view text);
// The same, for a confidence from 0 to 1. Some writers give percentages.
std::optional<double> parse_confidence(std::string_view text);

}  // namespace strlearn::formats
