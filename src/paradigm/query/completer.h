// Fills the gaps of a table cell by cell, so no one paradigm need cover it.
//
// Each known table that has the wanted cell, and a cell whose form is given, casts a vote by
// analogy. A vote weighs more if the table also explains the given forms. The classes that fit the
// lemma and all given forms vote too.
#pragma once

#include "paradigm/query/analogy.h"
#include "paradigm/query/class_ranking.h"
#include "paradigm/query/word_pool.h"

namespace strlearn::paradigm {

// Holds scratch memory, so each thread needs its own.
class Completer {
 public:
  struct Given {
    uint32_t tags;
    WordView form;
  };
  struct Guess {
    WordView form;  // empty if there is none
    double probability;
  };

  explicit Completer(const Model &model) : model_(model), ranking_(model) {}

  // The arguments must outlive the calls of guess().
  void start(WordView lemma, std::span<const Given> given);
  // Valid until the next call.
  Guess guess(uint32_t tags);

 private:
  struct Neighbour {
    const Model::Known *table;
    double trust;
  };
  struct Vote {
    WordPool::Handle form;
    double weight;
  };

  template <typename Values>
  bool agrees(const Paradigm &paradigm, const Values &values);
  bool spell(const Model::Known &table, uint32_t tags, Word &form) const;
  void find_neighbours(uint32_t tags);
  double trust_in(const Model::Known &table);
  void vote_by_analogy(uint32_t tags);
  void vote_by_class(uint32_t tags);
  void share_out(size_t first, double total);

  const Model &model_;
  ClassRanking ranking_;
  Analogy analogy_;
  WordView lemma_;
  std::span<const Given> given_;
  std::vector<ClassRanking::Fit> fits_;  // that agree with the given forms
  std::vector<Neighbour> by_ending_;
  std::vector<double> trusts_;  // by table; NaN until needed
  std::vector<Neighbour> neighbours_;
  std::vector<Vote> votes_;
  WordPool pool_;
  Word from_;
  Word to_;
  Word answer_;
};

}  // namespace strlearn::paradigm
