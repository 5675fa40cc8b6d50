#include "fuzzy/query/bounded_search.h"

#include <cassert>
#include <cmath>
#include <utility>

#include "fuzzy/query/word_costs.h"

namespace strlearn::fuzzy {
namespace {

// A membership is lowered by this factor before it becomes a cost to stay within, so that the
// rounding of the logarithm cannot shut out a word that ties.
constexpr double kLogarithmMargin = 1 - 1e-6;
// Rounding down takes less than a unit from each edit and each doubtful symbol, and few words have
// more of those than this.
constexpr unsigned kUsualRounding = 6;
// Spelling and weighing a word takes about as long as so many steps of a walk.
constexpr size_t kStepsAWord = 150;
// A byte then reaches a membership of 1e-88. Beyond that the bounds are too loose to beat the
// sweep.
constexpr unsigned kCoarsest = 2;

// The schedule of the narrow passes changes no answer. It is the fastest that was found on
// held-out training pairs of typing slips and of misspellings. A common slip costs about 25.
constexpr unsigned kFirstThresholdForBest = 50;
constexpr unsigned kFirstThresholdForSeveral = 110;
constexpr unsigned kThresholdASymbol = 5;
constexpr unsigned kThresholdStep = 40;
constexpr unsigned kFirstHalfStep = 12;

// A pass is worth its time while its first half stays this far below a quarter of the full walk's
// threshold.
constexpr unsigned kNarrowerBy = 20;

// Of a completion's threshold. Smaller steps repeat the walk more often, and larger ones overshoot:
// a beginning of one letter then matches thousands of words.
constexpr unsigned kDeepeningStep = 16;

// A search that may be cut off widens in smaller steps, and up to half of the threshold, since a
// walk that is cut off finds little. Of those tried, this step mended the most held-out
// misspellings.
constexpr unsigned kQuickFirstHalfStep = 9;

}  // namespace

template <size_t Size>
BoundedSearch<Size>::BoundedSearch(Scorer &scorer)
    : scorer_(scorer),
      dictionary_(scorer.dictionary()),
      tables_(dictionary_),
      forward_(dictionary_, tables_, rarity_costs_),
      backward_(dictionary_, tables_, rarity_costs_),
      splitter_(dictionary_.unit()) {}

template <size_t Size>
void BoundedSearch<Size>::fill_tables(unsigned coarseness) {
  assert(scorer_.observation().size() < Size);
  if (std::exchange(coarseness_, coarseness) != coarseness) {
    for (size_t rarity = 0; rarity < rarity_costs_.size(); ++rarity) {
      rarity_costs_.at(rarity) = cost_of(
          scorer_.most_prior(static_cast<uint8_t>(rarity)) / scorer_.most_prior(0), coarseness);
    }
  }
  tables_.fill(scorer_.observation(), scorer_.extent(), coarseness);
  ceiling_ = cost_of(scorer_.ranking().min_membership() * kLogarithmMargin, coarseness);
}

template <size_t Size>
void BoundedSearch<Size>::update_cost_to_beat() {
  cost_to_beat_ = cost_of(
      scorer_.ranking().score_to_beat() / scorer_.most_prior(0) * kLogarithmMargin, coarseness_);
}

// The cheapest goes first, since its score usually rules out all the others unsorted.
template <size_t Size>
void BoundedSearch<Size>::score_matches(bool are_listed) {
  const auto score = [&](const Match &match) {
    if (!are_listed) {
      if (scorer_.has_seen(match.word)) return;
      scorer_.mark_seen(match.word);
      dictionary_.spell(dictionary_.words()[match.word], splitter_, spelling_);
      // Only a damaged model has a longer word.
      if (spelling_.size() > kLongestWord) return;
    }
    steps_left_ -= std::min(steps_left_, kStepsAWord);
    const unsigned most_cost = (match.cost + kUsualRounding) << coarseness_;
    scorer_.score(match.word, are_listed ? dictionary_.spellings()[match.word] : spelling_,
                  match.rarity, std::exp(most_cost / -kCostPerNat));
    update_cost_to_beat();
  };
  if (matches_.empty()) return;
  std::iter_swap(std::ranges::min_element(matches_, {}, &Match::total), matches_.end() - 1);
  if (matches_.back().total <= cost_to_beat_) score(matches_.back());
  matches_.pop_back();
  std::erase_if(matches_, [&](const Match &match) { return match.total > cost_to_beat_; });
  std::ranges::sort(matches_, {}, &Match::total);
  for (const Match &match : matches_) {
    if (match.total > cost_to_beat_ || steps_left_ == 0) break;
    score(match);
  }
}

template <size_t Size>
void BoundedSearch<Size>::score_best_of(std::span<const uint32_t> words,
                                        std::optional<size_t> limit) {
  constexpr size_t kWords = WordCosts<Size>::kWords;
  const Spellings &spellings = dictionary_.spellings();
  const WordCosts<Size> word_costs(tables_);
  update_cost_to_beat();
  steps_left_ = limit ? *limit * kStepsAWord : SIZE_MAX;
  const unsigned most = std::min(cost_to_beat_, limit ? kNever - 1U : kNever);
  matches_.resize(words.size() + kWords);
  size_t count = 0;
  for (size_t first = 0; first < words.size(); first += kWords) {
    const auto word_at = [&](size_t index) { return words[std::min(index, words.size() - 1)]; };
    typename WordCosts<Size>::Words group{};
    size_t longest = 0;
    for (size_t index = 0; index < kWords; ++index) {
      const std::span<const Letter> letters = spellings[word_at(first + index)];
      group[index] = letters.data();
      longest = std::max(longest, letters.size());
    }
    const auto costs = word_costs.of(group, longest);
    for (size_t index = 0; index < kWords; ++index) {
      const uint32_t word = word_at(first + index);
      const uint8_t rarity = spellings.entry(word).rarity;
      const auto total =
          static_cast<uint8_t>(std::min<unsigned>(costs[index] + rarity_costs_[rarity], kNever));
      matches_[count] = {word, costs[index], rarity, total};
      count += unsigned{total <= most} & unsigned{costs[index] <= ceiling_} &
               unsigned{first + index < words.size()};
    }
  }
  matches_.resize(count);
  score_matches(/*are_listed=*/true);
}

// The commonest words are short, and near its root a tree has one of them below every node. But a
// word that is k letters shorter than the input needs k edits for that alone. If only words of
// seven letters or more can stay within the threshold, the edits have no more of it than the
// commonest of those leaves.
template <size_t Size>
unsigned BoundedSearch<Size>::ceiling_within(unsigned threshold) const {
  if (!dictionary_.has_built(Deletions::kOne)) return ceiling_;
  const Spellings &spellings = dictionary_.spellings();
  Lanes<Size> surplus = tables_.costs_of_surplus();
  uint8_t *costs = &surplus[0];
  const size_t size = tables_.size();
  unsigned ceiling = 0;
  unsigned spent = 0;
  for (size_t shorter = 0; shorter < std::max<size_t>(size, 1) && spent <= threshold; ++shorter) {
    const unsigned rarity_cost = rarity_costs_[spellings.least_rarity(size - shorter)];
    if (spent + rarity_cost <= threshold) ceiling = threshold - rarity_cost;
    spent += std::exchange(*std::min_element(costs, costs + size), kNever);
  }
  return std::min<unsigned>(ceiling, ceiling_);
}

template <size_t Size>
void BoundedSearch<Size>::walk_both_trees(unsigned threshold, uint8_t first_half) {
  // The same for both walks, which divide it between them.
  const unsigned ceiling = ceiling_within(std::min(threshold, cost_to_beat_));
  const auto walk = [&](auto &tree) {
    if (steps_left_ == 0) return;
    matches_.clear();
    tree.run({std::min(threshold, cost_to_beat_), ceiling, first_half}, steps_left_, matches_);
    score_matches(/*are_listed=*/false);
  };
  walk(backward_);
  walk(forward_);
}

// From this total on, no word has the least membership asked for.
template <size_t Size>
unsigned BoundedSearch<Size>::cost_beyond_ceiling() const {
  return ceiling_ + rarity_costs_.at(dictionary_.highest_rarity()) + 1U;
}

// Returns whether the last walk's threshold covered every word that could make the ranking.
template <size_t Size>
bool BoundedSearch<Size>::search() {
  tables_.prepare_for_trees();
  update_cost_to_beat();
  const unsigned most = std::min(cost_beyond_ceiling(), kNever - 1U);
  const Ranking &ranking = scorer_.ranking();
  unsigned threshold = (ranking.top() == 1 ? kFirstThresholdForBest : kFirstThresholdForSeveral) +
                       kThresholdASymbol * static_cast<unsigned>(tables_.size());
  for (unsigned first_half = 0;
       (first_half == 0 && !ranking.is_full()) ||
       4 * (first_half + kNarrowerBy) <= std::min({cost_to_beat_, most, unsigned{ceiling_}});
       first_half += kFirstHalfStep, threshold += kThresholdStep)
    walk_both_trees(std::min(threshold, most), static_cast<uint8_t>(first_half));
  walk_both_trees(most, kNever);
  return std::min(cost_to_beat_, cost_beyond_ceiling()) <= most;
}

// The end of a word is free, so the reversed tree is of no use. This deepens iteratively instead.
template <size_t Size>
bool BoundedSearch<Size>::search_beginnings() {
  tables_.prepare_for_trees();
  update_cost_to_beat();
  const unsigned most = std::min(cost_beyond_ceiling(), kNever - 1U);
  for (unsigned threshold = 0; threshold < std::min(most, std::max(cost_to_beat_, 1U));) {
    threshold = std::min({threshold + kDeepeningStep, most, std::max(cost_to_beat_, 1U)});
    matches_.clear();
    forward_.run({threshold, ceiling_, kNever, /*is_alone=*/true}, steps_left_, matches_);
    score_matches(/*are_listed=*/false);
  }
  return std::min(cost_to_beat_, cost_beyond_ceiling()) <= most;
}

template <size_t Size>
bool BoundedSearch<Size>::search_all() {
  steps_left_ = SIZE_MAX;
  while (!(scorer_.extent() == Extent::kBeginning ? search_beginnings() : search())) {
    if (coarseness_ == kCoarsest) return false;
    fill_tables(coarseness_ + 1);
  }
  return true;
}

template <size_t Size>
void BoundedSearch<Size>::search_within(size_t steps) {
  // A step of a wider search takes that much longer.
  steps_left_ = steps / Lanes<Size>::kBlocks;
  tables_.prepare_for_trees();
  update_cost_to_beat();
  const unsigned most = std::min(cost_beyond_ceiling(), kNever - 1U);
  for (unsigned first_half = 0;
       2 * (first_half + kQuickFirstHalfStep) <= std::min(cost_to_beat_, unsigned{ceiling_});
       first_half += kQuickFirstHalfStep)
    walk_both_trees(most, static_cast<uint8_t>(first_half));
  walk_both_trees(most, kNever);
}

template class BoundedSearch<16>;
template class BoundedSearch<32>;
template class BoundedSearch<64>;

}  // namespace strlearn::fuzzy
