#include "paradigm/query/class_ranking.h"

#include <algorithm>
#include <cmath>

namespace strlearn::paradigm {

// Of all that does not depend on the values of the variables.
void ClassRanking::score_classes(WordView lemma) {
  const ClassWeights &weights = model_.weights();
  features_.read(lemma);
  trait_scores_.assign(model_.classes_and_traits().traits, 0);
  for (const auto features : {features_.of_start(), features_.of_ending()}) {
    for (const uint32_t feature : features) weights.add_to_traits(feature, trait_scores_);
  }
  class_scores_.resize(model_.classes().size());
  candidates_.clear();
  model_.classes_by_ending().for_each(lemma, [&](uint32_t number) {
    const InflectionClass &each = model_.classes()[number];
    double of_traits = 0;
    for (const uint32_t trait : each.traits) of_traits += trait_scores_[trait];
    class_scores_[number] = each.log_size + of_traits;
    candidates_.push_back(number);
  });
  for (const uint32_t feature : features_.of_lemma())
    weights.add_to_classes(feature, class_scores_);
}

// Returns whether it fits at all.
bool ClassRanking::add_fits(uint32_t number, WordView lemma) {
  if (!matcher_.start(model_.classes()[number].lemma, lemma)) return false;
  size_t ways = 0;
  do {
    double score = class_scores_[number];
    Features::for_values(number, matcher_.values(), [&](uint32_t subject, uint32_t feature) {
      score += model_.weights().of_class(subject, feature);
    });
    fits_.push_back({number, values_.size(), score});
    values_.insert(values_.end(), matcher_.values().begin(), matcher_.values().end());
  } while (++ways < Features::kMaxFits && matcher_.next());
  return true;
}

// Sorts the fits, and turns their log scores into probabilities. Returns the log of their sum.
double ClassRanking::normalize() {
  constexpr double kLowest = -500;  // keeps every fit possible
  std::ranges::sort(fits_, {}, [](const Fit &fit) {
    return std::tuple(-fit.probability, fit.inflection_class, fit.first_value);
  });
  const double best = fits_.empty() ? 0 : fits_[0].probability;
  double total = 0;
  for (Fit &fit : fits_)
    total += fit.probability = std::exp(std::max(fit.probability - best, kLowest));
  for (Fit &fit : fits_) fit.probability /= total;
  return best + std::log(total);
}

// Each distinct form that the corpus has multiplies a table's odds.
void ClassRanking::weigh_by_corpus() {
  // The rest are too unlikely for any evidence to save, and each costs a whole table.
  constexpr size_t kMostWeighed = 48;
  const Attested &attested = model_.attested();
  for (size_t index = 0; index < fits_.size(); ++index) {
    Fit &fit = fits_[index];
    fit.probability = std::log(fit.probability);
    if (index >= kMostWeighed) continue;
    keys_.clear();
    for (const Cell &cell : paradigm(fit).cells) {
      form_.clear();
      generate(cell.pattern, values(fit), form_);
      keys_.push_back(attested.key_for(form_));
    }
    std::ranges::sort(keys_);
    keys_.erase(std::ranges::unique(keys_).begin(), keys_.end());
    for (const uint64_t key : keys_) fit.probability += attested.log_odds(key);
  }
  log_support_ = normalize();
}

std::span<const ClassRanking::Fit> ClassRanking::rank(WordView lemma, double margin) {
  fits_.clear();
  values_.clear();
  log_support_ = 0;
  score_classes(lemma);
  // The best that fits sets the bar, so those are tried first until one does.
  double bar = -kNoPruning;
  while (margin != kNoPruning && !candidates_.empty() && fits_.empty()) {
    const auto best = std::ranges::max_element(
        candidates_, {}, [&](uint32_t number) { return class_scores_[number]; });
    if (add_fits(*best, lemma))
      bar = std::ranges::max(fits_, {}, &Fit::probability).probability - margin;
    *best = candidates_.back();
    candidates_.pop_back();
  }
  for (const uint32_t number : candidates_) {
    if (class_scores_[number] >= bar) add_fits(number, lemma);
  }
  normalize();
  if (model_.attested().size() > 0 && !fits_.empty()) weigh_by_corpus();
  return fits_;
}

}  // namespace strlearn::paradigm
