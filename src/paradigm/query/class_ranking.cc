#include "paradigm/query/class_ranking.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace strlearn::paradigm {

std::span<const ClassRanking::Fit> ClassRanking::rank(WordView lemma) {
  fits_.clear();
  values_.clear();
  features_.read(lemma);
  trait_scores_.assign(model_.classes_and_traits().traits,
                       std::numeric_limits<double>::quiet_NaN());
  double score = 0;
  const auto add = [&](uint32_t subject, uint32_t feature) {
    score += model_.weight(subject, feature);
  };
  for (uint32_t number = 0; number < model_.classes().size(); ++number) {
    const InflectionClass &each = model_.classes()[number];
    if (!matcher_.start(each.lemma, lemma)) continue;
    double of_traits = 0;
    for (const uint32_t trait : each.traits) {
      if (std::isnan(trait_scores_[trait])) {
        score = 0;
        features_.for_trait(model_.classes_and_traits(), trait, add);
        trait_scores_[trait] = score;
      }
      of_traits += trait_scores_[trait];
    }
    score = std::log(each.size) + of_traits;
    features_.for_class(number, add);
    const double shared = score;
    size_t ways = 0;
    do {
      score = shared;
      Features::for_values(number, matcher_.values(), add);
      fits_.push_back({number, values_.size(), score});
      values_.insert(values_.end(), matcher_.values().begin(), matcher_.values().end());
    } while (++ways < Features::kMaxFits && matcher_.next());
  }
  std::ranges::sort(fits_, {}, [](const Fit &fit) {
    return std::tuple(-fit.probability, fit.inflection_class, fit.first_value);
  });
  const double best = fits_.empty() ? 0 : fits_[0].probability;
  double total = 0;
  for (Fit &fit : fits_)
    total += fit.probability = std::exp(std::max(fit.probability - best, -500.0));
  for (Fit &fit : fits_) fit.probability /= total;
  return fits_;
}

}  // namespace strlearn::paradigm
