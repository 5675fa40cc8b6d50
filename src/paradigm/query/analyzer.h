// Ranks the lemmas and tags of a form: known words first, then guesses.
//
// A guess scores P(lemma) P(class | lemma). Hundreds of lemmas could have made a form, and the
// second factor means ranking the classes for each, so there are two ways to search.
//
// The full search finds every lemma. It ranks the classes for the most promising few, and lists the
// others after them.
//
// The pruned search asks the known forms that end most like this one. For "kirjoissa" these might
// be sarjoissa, which fits x1+oissa and has the lemma x1+a, and varjoissa, whose lemma is x1+o. So
// only "kirja" and "kirjo" are weighed. If that gives too few analyses, the full search follows.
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
    // 1 for a known word. The guesses' add up to 1, or beside a known word to 0.5.
    double score = 0;
  };

  explicit Analyzer(const Model &model) : model_(model), ranking_(model) {}

  // Best first, of those that have the `wanted` tags, which are canonical. A `top` of 0 is all.
  std::span<const Analysis> analyze(WordView form, std::string_view wanted, size_t top);
  WordView lemma(const Analysis &analysis) const { return pool_[analysis.lemma]; }
  // Whether it is a form or a lemma of some training table.
  bool knows(WordView form);

 private:
  // One way in which the form fits a reading.
  struct Fit {
    WordPool::Handle lemma;
    const FormIndex::Reading *reading;
  };
  struct Lemma {
    size_t begin;  // of its fits
    size_t end;
    double log_probability;
    double priority;  // that, and how many lemmas are inflected as it would be
  };

  void start(WordView form, std::string_view wanted);
  bool is_wanted(uint32_t tags) const;
  double add(WordPool::Handle lemma, const FormIndex::Reading &reading, double score);
  void add_known();
  void add_fits(const FormIndex::Reading &reading);
  void group_by_lemma();
  double add_ranked(const Lemma &lemma, std::span<const ClassRanking::Fit> ranked, double scale);
  double search_fully(size_t top);
  bool may_prune() const;
  double search_pruned(size_t top);
  void merge_equal(size_t first, double most);

  const Model &model_;
  const FormIndex *index_ = nullptr;
  ClassRanking ranking_;
  Matcher matcher_;
  WordView form_;
  std::string_view wanted_;
  std::vector<uint32_t> readings_;
  std::vector<Fit> fits_;
  std::vector<Lemma> lemmas_;
  std::vector<Analysis> analyses_;
  WordPool pool_;
  Word spelled_;
};

}  // namespace strlearn::paradigm
