#include "paradigm/query/class_ranking.h"

#include <algorithm>
#include <cmath>

namespace strlearn::paradigm {

std::span<const ClassRanking::Fit> ClassRanking::rank(WordView lemma) {
  fits_.clear();
  values_.clear();
  features_.read(lemma);
  double score = 0;
  const auto add = [&](uint32_t subject, uint32_t feature) {
    score += model_.weight(subject, feature);
  };
  for (uint32_t number = 0; number < model_.classes().size(); ++number) {
    const InflectionClass &each = model_.classes()[number];
    if (!matcher_.start(each.lemma, lemma)) continue;
    score = std::log(each.size);
    features_.for_class(number, each, add);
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
