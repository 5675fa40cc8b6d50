#include "fuzzy/query/scorer.h"

#include <cassert>
#include <cmath>
#include <utility>

namespace strlearn::fuzzy {

Scorer::Scorer(const Model &dictionary, const KnownWords &known, uint32_t first_word,
               const Method &method)
    : dictionary_(dictionary),
      known_(known),
      first_word_(first_word),
      prior_weight_(method.prior_weight),
      has_floors_(method.operators.conorm == Conorm::kMax),
      can_be_fast_(method.has_costs() && !method.sweeps),
      columns_(dictionary, method.operators, method.lambda),
      weigher_(dictionary.edit_matrix(), method.lambda),
      seen_bits_(dictionary.words().size() / 64 + 1) {
  const double highest =
      first_word == 0 ? dictionary.highest_probability() : known.mean_probability();
  for (size_t rarity = 0; rarity < most_priors_.size(); ++rarity) {
    const double probability = highest * std::exp(-static_cast<double>(rarity) / kRarityPerNat);
    most_priors_.at(rarity) = std::pow(probability, prior_weight_) / kRoundingMargin;
  }
}

void Scorer::start(const Observation &observation, Extent extent, Ranking &ranking) {
  extent_ = extent;
  observation_ = &observation;
  ranking_ = &ranking;
  for (const uint32_t word : seen_) seen_bits_[word / 64] = 0;
  seen_.clear();
  if (const uint32_t excluded = ranking.excluded() - first_word_;
      excluded < dictionary_.words().size())
    mark_seen(excluded);
  are_columns_started_ = false;
  is_fast_ = can_be_fast_ && weigher_.start(observation);
}

Columns &Scorer::columns() {
  if (!std::exchange(are_columns_started_, true)) columns_.start(*observation_);
  return columns_;
}

double Scorer::prior(uint32_t word) const {
  return std::pow(known_.probability(first_word_ + word), prior_weight_);
}

double Scorer::weigh(std::span<const Letter> letters, double floor) {
  if (is_fast_ && !dictionary_.prefix_edits().applies_to(letters))
    return weigher_.weigh(letters, extent_, floor);
  const double membership = columns().weigh(letters, extent_, has_floors_ ? floor : 0);
  return membership < floor ? 0 : membership;
}

void Scorer::score(uint32_t word, std::span<const Letter> letters, uint8_t rarity,
                   double expected) {
  const double floor = ranking_->floor(most_prior(rarity));
  // A floor near the membership leaves most cells empty.
  const double first_floor = has_floors_ ? std::max(floor, expected) : floor;
  double membership = weigh(letters, first_floor);
  if (membership == 0 && first_floor > floor) membership = weigh(letters, floor);
  assert(membership >= 0 && membership <= 1);
  offer(word, membership);
}

}  // namespace strlearn::fuzzy
