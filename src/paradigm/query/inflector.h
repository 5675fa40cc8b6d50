// The ranked tables of a lemma: its own if it is known, else those of the classes that fit it.
#pragma once

#include "paradigm/query/completer.h"

namespace strlearn::paradigm {

// Holds scratch memory, so each thread needs its own.
class Inflector {
 public:
  struct Row {
    uint32_t rank = 0;  // of its table, from 1
    uint32_t tags = 0;
    WordPool::Handle form;
    double probability = 0;
  };

  explicit Inflector(const Model &model) : model_(model), ranking_(model), completer_(model) {}

  // Only the cells that have the `wanted` tags, which are canonical. A `top` of 0 is all.
  std::span<const Row> inflect(WordView lemma, std::string_view wanted, size_t top);
  WordView form(const Row &row) const { return pool_[row.form]; }
  Completer &completer() { return completer_; }

 private:
  struct Found {
    size_t begin;  // in found_rows_
    size_t end;
    double probability;
  };

  template <typename Values>
  void add_table(const Paradigm &paradigm, const Values &values, double probability);
  void add_by_analogy(WordView lemma, bool has_wishes);

  const Model &model_;
  ClassRanking ranking_;
  Completer completer_;
  std::vector<bool> is_wanted_;
  std::vector<Found> found_;
  std::vector<Row> found_rows_;
  std::vector<Row> rows_;
  WordPool pool_;
};

}  // namespace strlearn::paradigm
