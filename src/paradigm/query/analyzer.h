// Ranks the lemmas and tags of a form: known words first, then every pattern that it fits.
//
// A guess scores P(lemma) P(class | lemma). The second factor means ranking all classes for that
// lemma, so only the most promising lemmas get it, and the others come after them.
#pragma once

#include "paradigm/query/class_ranking.h"
#include "paradigm/query/word_pool.h"

namespace strlearn::paradigm {

// Holds scratch memory, so each thread needs its own.
class Analyzer {
 public:
  // Of the ways in which a form fits one pattern, only this many are analysed.
  static constexpr size_t kMaxWays = 256;

  struct Analysis {
    WordPool::Handle lemma;
    uint32_t tags = 0;
    double score =
        0;  // 1 for a known word; the guesses' add up to 1, or beside a known word to 0.5
  };

  explicit Analyzer(const Model &model) : model_(model), ranking_(model) {}

  // Best first. A `top` of 0 is all.
  std::span<const Analysis> analyze(WordView form, size_t top);
  WordView lemma(const Analysis &analysis) const { return pool_[analysis.lemma]; }

 private:
  struct Fit {
    WordPool::Handle lemma;
    const FormIndex::Reading *reading;
  };
  struct Lemma {
    size_t begin;  // in fits_
    size_t end;
    double likelihood;  // as logarithms
    double promise;
  };

  void add_known(WordView form);
  void find_lemmas(WordView form);
  void add_guesses(WordView form, size_t top);
  void weigh(const Lemma &lemma, WordView form, double scale);
  void merge_equal();

  const Model &model_;
  const FormIndex *index_ = nullptr;
  ClassRanking ranking_;
  Matcher matcher_;
  std::vector<Fit> fits_;
  std::vector<Lemma> lemmas_;
  std::vector<Analysis> analyses_;
  WordPool pool_;
  Word spelled_;
};

}  // namespace strlearn::paradigm
