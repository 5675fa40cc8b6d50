// Training records, as text: what a symbol is gets decided when a model is learned.
#pragma once

#include "corpus/records.h"
#include "corpus/sequences.h"

namespace strlearn::corpus {

// Each learner takes the kinds of record that it needs.
struct Corpus {
  Sequences sequences;
  Records pairs{2, "pair"};     // source, target
  Records classes{2, "class"};  // name, members
  Records forms{4, "form"};     // lemma, form, tags, and what sets its table apart
  Records words{2, "word"};     // word, count as C writes it
  Records texts{1, "text"};     // running text
  // observed, intended, membership as C writes it, prefix
  Records confusions{4, "confusion"};
};

}  // namespace strlearn::corpus
