// Tesseract's hOCR, with or without the choices that lstm_choice_mode=2 adds.
#pragma once

#include <expat.h>

#include <deque>
#include <exception>
#include <memory>

#include "corpus/record_format.h"
#include "corpus/uncertain_text.h"

namespace strlearn::corpus {

class HocrInput {
 public:
  explicit HocrInput(TextInput &input);
  HocrInput(const HocrInput &) = delete;
  HocrInput &operator=(const HocrInput &) = delete;
  ~HocrInput() = default;

  // Fields: the word's id, its text, and its choices as JSON.
  bool next(Record &record);

 private:
  template <typename Body>
  static void guarded(void *self, const Body &body);
  void open(const char **attributes);
  void close();
  void add_text(std::string_view text);
  void finish_word();

  TextInput &input_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  std::exception_ptr failure_;
  bool ended_ = false;
  std::deque<Record> words_;
  size_t depth_ = 0;
  // The depths of the open word, group of choices and choice; 0 if there is none.
  size_t word_depth_ = 0;
  size_t group_depth_ = 0;
  size_t choice_depth_ = 0;
  size_t word_bytes_ = 0;
  Record word_;
  UncertainText choices_;  // with Tesseract's confidences for memberships
};

}  // namespace strlearn::corpus
