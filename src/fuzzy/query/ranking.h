// The best words found so far, and what another must score to join them.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "fuzzy/model/model.h"

namespace strlearn::fuzzy {

struct Candidate {
  uint32_t word;
  double membership;
  double score;
};

class Ranking {
 public:
  Ranking(const Model &model, double prior_weight) : model_(model), weight_(prior_weight) {
    for (size_t rarity = 0; rarity < priors_.size(); ++rarity) {
      priors_.at(rarity) = std::pow(model.highest_probability() *
                                        std::exp(-static_cast<double>(rarity) / kRarityPerNat),
                                    prior_weight) *
                           (1 + 1e-9);
    }
  }

  // A `top` of 0 is all.
  void start(size_t top, double min_membership) {
    min_membership_ = min_membership;
    top_ = top;
    best_.clear();
  }

  size_t top() const { return top_; }
  double weight() const { return weight_; }
  double min_membership() const { return min_membership_; }
  double prior(uint32_t word) const { return std::pow(model_.probability(word), weight_); }
  // No word below a node of this rarity has a higher prior.
  double most_prior(uint8_t rarity) const { return priors_[rarity]; }
  bool is_full() const { return top_ != 0 && best_.size() == top_; }
  double score_to_beat() const { return is_full() ? best_.front().score : 0; }
  // A word with at most this prior and less than this membership is of no use.
  double floor(double prior) const {
    return std::max(min_membership_, score_to_beat() / prior) * (1 - 1e-9);
  }

  void offer(uint32_t word, double membership, double prior) {
    if (membership <= 0 || membership < min_membership_) return;
    const Candidate candidate = {word, membership, membership * prior};
    if (is_full()) {
      if (!order()(candidate, best_.front())) return;
      std::ranges::pop_heap(best_, order());
      best_.pop_back();
    }
    best_.push_back(candidate);
    std::ranges::push_heap(best_, order());
  }

  std::vector<Candidate> &finish() {
    std::ranges::sort_heap(best_, order());
    return best_;
  }

 private:
  // Ties go to the commoner word, then in byte order.
  struct Order {
    const Model &model;
    bool operator()(const Candidate &first, const Candidate &second) const {
      return std::tuple(second.score, model.count(second.word), first.word) <
             std::tuple(first.score, model.count(first.word), second.word);
    }
  };
  Order order() const { return {model_}; }

  const Model &model_;
  double weight_;
  double min_membership_ = 0;
  std::array<double, UINT8_MAX + 1> priors_{};
  size_t top_ = 0;
  std::vector<Candidate> best_;  // a heap, the worst first
};

}  // namespace strlearn::fuzzy
