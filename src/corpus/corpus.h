// Training records, as text: what a symbol is gets decided when a model is learned.
#pragma once

#include <charconv>

#include "corpus/records.h"
#include "corpus/sequences.h"

namespace strlearn::corpus {

// Each learner takes the kinds of record that it needs.
struct Corpus {
  Sequences sequences;
  Records pairs{3, "pair"};     // source, target, and any tags of the source's tokens
  Records classes{2, "class"};  // name, members
  Records forms{4, "form"};     // lemma, form, tags, and what sets its table apart
  Records words{2, "word"};     // word, count as C writes it
  Records texts{1, "text"};     // running text
  // observed, intended, membership as C writes it, prefix
  Records confusions{4, "confusion"};
};

// Of one of a corpus's words.
inline double count_of(const Records &words, size_t record) {
  const std::string_view text = words.field(record, 1);
  double count = 0;
  std::from_chars(text.data(), text.data() + text.size(), count);
  return count;
}

}  // namespace strlearn::corpus
