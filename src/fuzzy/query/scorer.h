// Gives the words of one dictionary their exact scores, and offers them to a ranking.
//
// Every search ends here: whatever bounds or indexes led to a word, its membership is the
// automaton's own.
#pragma once

#include "fuzzy/query/columns.h"
#include "fuzzy/query/method.h"
#include "fuzzy/query/ranking.h"
#include "fuzzy/query/word_weigher.h"

namespace strlearn::fuzzy {

// Words have the dictionary's own numbers here. Holds scratch memory, so each thread needs its own.
class Scorer {
 public:
  // The dictionary's first word has the number `first_word` among the known words.
  Scorer(const Model &dictionary, const KnownWords &known, uint32_t first_word,
         const Method &method);

  // Forgets which words were seen. The arguments must outlive the other calls.
  void start(const Observation &observation, Extent extent, Ranking &ranking);

  const Model &dictionary() const { return dictionary_; }
  const Observation &observation() const { return *observation_; }
  Extent extent() const { return extent_; }
  Ranking &ranking() const { return *ranking_; }
  // Started on the observation.
  Columns &columns();
  // Whether the WordWeigher serves the observation, which is several times faster.
  bool is_fast() const { return is_fast_; }

  double prior(uint32_t word) const;
  // No word of this rarity, nor any below a node that has it, has a higher prior.
  double most_prior(uint8_t rarity) const { return most_priors_[rarity]; }

  bool has_seen(uint32_t word) const { return (seen_bits_[word / 64] >> (word % 64) & 1U) != 0; }
  void mark_seen(uint32_t word) {
    seen_.push_back(word);
    seen_bits_[word / 64] |= uint64_t{1} << (word % 64);
  }

  // Likely to be a little less than the membership; 0 if there is no telling.
  double estimate(std::span<const Letter> letters) const {
    return is_fast_ ? weigher_.estimate(letters) : 0;
  }
  // Returns 0 if the membership is below the floor.
  double weigh(std::span<const Letter> letters, double floor);
  void offer(uint32_t word, double membership) {
    if (membership > 0) ranking_->offer(first_word_ + word, membership, prior(word));
  }
  // Weighs and offers. It is faster if the membership is indeed at least `expected`.
  void score(uint32_t word, std::span<const Letter> letters, uint8_t rarity, double expected);

 private:
  const Model &dictionary_;
  KnownWords known_;
  uint32_t first_word_;
  double prior_weight_;
  bool has_floors_;
  bool can_be_fast_;
  std::array<double, UINT8_MAX + 1> most_priors_{};
  const Observation *observation_ = nullptr;
  Extent extent_ = Extent::kWholeWord;
  Ranking *ranking_ = nullptr;
  Columns columns_;
  WordWeigher weigher_;
  bool is_fast_ = false;
  bool are_columns_started_ = false;
  std::vector<uint32_t> seen_;
  std::vector<uint64_t> seen_bits_;
};

}  // namespace strlearn::fuzzy
