// What the known tables say of one cell of a new one.
//
// Each known table that has the wanted cell, and a cell whose form is given, casts a vote by
// analogy. A vote weighs more if the table also explains the given forms. The classes that fit the
// lemma and all given forms vote too.
#pragma once

#include <algorithm>

#include "paradigm/query/analogy.h"
#include "paradigm/query/class_ranking.h"
#include "paradigm/query/word_pool.h"

namespace strlearn::paradigm {

struct GivenForm {
  uint32_t tags;
  WordView form;
};

// Holds scratch memory, so each thread needs its own.
class TableVotes {
 public:
  struct Share {
    WordView form;
    double share;
  };

  explicit TableVotes(const Model &model) : model_(model), ranking_(model) {}

  // Whether a table has each given form, or lacks its cell.
  template <typename Values>
  bool agrees(const Paradigm &paradigm, const Values &values, std::span<const GivenForm> given) {
    return std::ranges::all_of(given, [&](const GivenForm &each) {
      const std::span<const Cell> cells = cells_with(paradigm, each.tags);
      return cells.empty() || std::ranges::any_of(cells, [&](const Cell &cell) {
               answer_.clear();
               generate(cell.pattern, values, answer_);
               return answer_ == each.form;
             });
    });
  }

  // The arguments must outlive the calls of count().
  void start(WordView lemma, std::span<const GivenForm> given);
  // The largest first. They add up to 1, if there are any. Valid until the next call.
  std::span<const Share> count(uint32_t tags);

 private:
  struct Neighbour {
    const Model::Known *table;
    double trust;
  };
  struct Vote {
    WordPool::Handle form;
    double weight;
    uint32_t source = 0;  // of an analogy: 0 for the lemma, else a given form from 1
  };

  bool spell(const Model::Known &table, uint32_t tags, Word &form) const;
  void find_neighbours(uint32_t tags);
  double trust_in(const Model::Known &table);
  void weigh_sources(std::span<const uint32_t> attempts);
  void vote_by_analogy(uint32_t tags);
  void vote_by_class(uint32_t tags);
  void share_out(size_t first, double total);

  const Model &model_;
  ClassRanking ranking_;
  Analogy analogy_;
  WordView lemma_;
  std::span<const GivenForm> given_;
  std::vector<ClassRanking::Fit> fits_;  // that agree with the given forms
  std::vector<Neighbour> by_ending_;
  std::vector<double> trusts_;  // by table; NaN until needed
  std::vector<Neighbour> neighbours_;
  std::vector<Vote> votes_;
  std::vector<Share> shares_;
  WordPool pool_;
  Word from_;
  Word to_;
  Word answer_;
};

}  // namespace strlearn::paradigm
