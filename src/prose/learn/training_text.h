// The training text as numbered words, cut into stretches of about a document's length.
//
// A word that occurs in one stretch alone would be new to a model learned without that stretch.
// Such words show how often new text has rare words and names, and in which contexts.
#pragma once

#include <vector>

#include "base/monitor.h"
#include "corpus/records.h"
#include "prose/word_model.h"

namespace strlearn::prose {

struct TrainingText {
  struct Item {
    uint32_t spelling;  // of a word
    Token::Kind kind;
    bool is_inside;  // of a sentence, where a capital means something
  };
  struct Stretch {
    size_t first_item;
    size_t record;  // in which it starts
    size_t begin;
  };

  // Throws kData for malformed UTF-8, or if there is no word.
  TrainingText(const corpus::Records &texts, Monitor &monitor);

  std::span<const Item> items_of(size_t stretch) const {
    return std::span(items).first(end_of(stretch)).subspan(stretches[stretch].first_item);
  }
  // The parts of the texts that a stretch covers.
  std::vector<std::string_view> bytes_of(size_t stretch) const;

  const corpus::Records &texts;
  std::vector<Item> items;
  std::vector<Stretch> stretches;
  text::Vocabulary spellings;  // as written, but for straight apostrophes
  text::Vocabulary keys;
  std::vector<uint32_t> key_of_spelling;
  uint64_t words = 0;

 private:
  size_t end_of(size_t stretch) const {
    return stretch + 1 < stretches.size() ? stretches[stretch + 1].first_item : items.size();
  }
  void add(const Token &token, std::string_view text, text::CaseFolder &folder);
};

}  // namespace strlearn::prose
