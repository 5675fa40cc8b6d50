// The ranked tables of a lemma: its own if it is known, else those of the inflection classes that
// fit it. A class is a paradigm together with the pattern of its lemma. A "part" is a part of
// speech, and `tags` as a number is a cell's place in the CellCatalog, where 0 is kLemmaTags.
//
// Where those cannot have the wanted cells, because the training tables were scattered forms or
// none has such a cell, a table is made cell by cell. Then the second table has each cell's second
// guess.
#pragma once

#include "paradigm/query/completer.h"

namespace strlearn::paradigm {

// Holds scratch memory, so each thread needs its own.
class Inflector {
 public:
  struct Row {
    uint32_t rank = 0;  // of its table, from 1
    uint32_t tags = 0;  // CellCatalog::kAbsent for the wanted ones, if no cell has just those
    WordPool::Handle form;
    double probability = 0;
    Origin origin = Origin::kNone;
  };

  explicit Inflector(const Model &model) : model_(model), ranking_(model), completer_(model) {}

  // Only the cells that have the `wanted` tags, as TagReader::canonical() spells them. `top` limits
  // the guesses, and 0 is all; the lemma's own tables are equally right, so all are given.
  std::span<const Row> inflect(WordView lemma, std::string_view wanted, size_t top);
  WordView form(const Row &row) const { return pool_[row.form]; }
  Completer &completer() { return completer_; }

 private:
  enum class Fill : uint8_t { kAllWanted, kExactOnly };

  struct Found {
    size_t begin;  // in found_rows_
    size_t end;
    double probability;
  };

  template <typename Values>
  void add_table(const Paradigm &paradigm, const Values &values, double probability, Origin origin);
  void add_ranked_tables(WordView lemma, size_t top);
  void list_tables(size_t top);
  bool has_wanted(const Paradigm &paradigm) const;
  uint32_t choose_part(WordView lemma, std::string_view wanted);
  bool names_new_cell(std::string_view wanted, uint32_t part);
  void add_cell(uint32_t tags, std::string_view canonical, size_t top);
  void add_cells(WordView lemma, std::string_view wanted, uint32_t part, size_t top, Fill fill);
  bool guesses_scattered() const;
  bool has_own_table(WordView lemma, uint32_t part) const;
  bool lacks_exact_cell(std::string_view wanted) const;

  const Model &model_;
  ClassRanking ranking_;
  Completer completer_;
  std::vector<bool> is_wanted_;
  std::vector<Found> found_;
  std::vector<Row> found_rows_;
  std::vector<Row> rows_;
  std::vector<uint32_t> singles_;
  WordPool pool_;
};

}  // namespace strlearn::paradigm
