// A corpus's forms gathered into inflection tables, for learning and for evaluating.
//
// A table is the rows of one lemma and one part of speech, wherever they stand.
#pragma once

#include "corpus/records.h"
#include "paradigm/model/pattern.h"

namespace strlearn::paradigm {

class Tables {
 public:
  struct Row {
    uint32_t tags;
    uint32_t size;
    size_t start;
  };
  struct Table {
    Row lemma;
    size_t record;
    std::vector<Row> rows;  // distinct; by tags in canonical order, then by form
  };

  // Warns of the rows that cannot be used, and throws kData if that is all of them.
  Tables(const corpus::Records &records, text::Unit unit, text::Coder &coder, Monitor &monitor);

  WordView form(const Row &row) const { return WordView(symbols_).substr(row.start, row.size); }

  std::vector<Table> tables;
  std::vector<std::string> spellings = {""};  // of each set of tags, the first being the lemma's
  text::Vocabulary canonical;
  uint64_t skipped = 0;

 private:
  Row encode(std::string_view text, uint32_t tags, text::Coder &coder);
  void sort_rows();

  Word symbols_;
};

}  // namespace strlearn::paradigm
