// The best words found so far, and what another must score to join them.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "fuzzy/query/known_words.h"

namespace strlearn::fuzzy {

struct Candidate {
  uint32_t word;
  double membership;
  double score;
};

class Ranking {
 public:
  explicit Ranking(const KnownWords &known) : known_(known) {}

  // A `top` of 0 is all. The word `excluded` is never taken.
  void start(size_t top, double min_membership, uint32_t excluded = Model::kNoWord) {
    top_ = top;
    min_membership_ = min_membership;
    excluded_ = excluded;
    clear();
  }
  void clear() {
    best_.clear();
    best_score_ = 0;
  }

  size_t top() const { return top_; }
  double min_membership() const { return min_membership_; }
  uint32_t excluded() const { return excluded_; }
  bool is_full() const { return top_ != 0 && best_.size() == top_; }
  double best_score() const { return best_score_; }
  double score_to_beat() const { return is_full() ? best_.front().score : 0; }
  // A word with at most this prior and less than this membership is of no use.
  double floor(double prior) const {
    return std::max(min_membership_, score_to_beat() / prior) * kRoundingMargin;
  }

  // Each word at most once.
  void offer(uint32_t word, double membership, double prior) {
    if (membership <= 0 || membership < min_membership_ || word == excluded_) return;
    const Candidate candidate = {word, membership, membership * prior};
    if (is_full()) {
      if (!order()(candidate, best_.front())) return;
      std::ranges::pop_heap(best_, order());
      best_.pop_back();
    }
    best_.push_back(candidate);
    std::ranges::push_heap(best_, order());
    best_score_ = std::max(best_score_, candidate.score);
  }

  // Best first. Nothing may be offered afterwards.
  std::vector<Candidate> &finish() {
    std::ranges::sort_heap(best_, order());
    return best_;
  }

 private:
  // Ties go to the commoner word, then in byte order, with personal words last.
  struct Order {
    const KnownWords &known;
    bool operator()(const Candidate &first, const Candidate &second) const {
      if (first.score != second.score) return first.score > second.score;
      return std::pair(known.count(second.word), first.word) <
             std::pair(known.count(first.word), second.word);
    }
  };
  Order order() const { return {known_}; }

  KnownWords known_;
  size_t top_ = 0;
  double min_membership_ = 0;
  uint32_t excluded_ = Model::kNoWord;
  double best_score_ = 0;
  std::vector<Candidate> best_;  // a heap, the worst first
};

}  // namespace strlearn::fuzzy
