#include "fuzzy/query/corrector.h"

#include <cmath>

namespace strlearn::fuzzy {
namespace {

// With more words to find than this, the last of them is so poor that a bound prunes little, and
// the sweep takes over.
constexpr size_t kMostSearched = 200;

}  // namespace

Corrector::Corrector(const Model &model, const Method &method)
    : method_(method),
      known_(model, method.personal.get()),
      observation_(model, method.alternatives, method.personal.get()),
      ranking_(known_),
      mean_prior_(std::pow(known_.mean_probability(), method.prior_weight)) {
  searchers_.reserve(method.personal ? 2 : 1);
  searchers_.emplace_back(model, known_, 0, method);
  if (method.personal)
    searchers_.emplace_back(*method.personal, known_, known_.first_personal(), method);
}

void Corrector::start(size_t top, double min_membership, uint32_t excluded) {
  ranking_.start(top, min_membership, excluded);
  for (Searcher &searcher : searchers_) searcher.start(observation_, Extent::kWholeWord, ranking_);
}

std::optional<Candidate> Corrector::weigh_own_word(double min_membership) {
  const uint32_t word = observation_.own_word();
  if (word == Model::kNoWord) return {};
  const bool is_personal = word >= known_.first_personal();
  Scorer &scorer = searchers_[is_personal ? 1 : 0].scorer();
  // No path beats one of perfect matches.
  const bool is_perfect = method_.has_costs() && method_.lambda < 1 &&
                          scorer.dictionary().memberships().defaults().match == 1;
  if (!is_perfect) start(1, min_membership, word);
  const double membership = is_perfect ? 1 : scorer.weigh(observation_.letters(), 0);
  if (membership < min_membership) return {};
  return Candidate{word, membership,
                   membership * scorer.prior(is_personal ? word - known_.first_personal() : word)};
}

const QuickLimits &Corrector::quick_limits() {
  if (!quick_limits_) quick_limits_ = quick_limits_of(searchers_[0].dictionary());
  return *quick_limits_;
}

double Corrector::convincing_score(Deletions deletions) {
  const QuickLimits &limits = quick_limits();
  return mean_prior_ * observation_.strength() *
         (deletions == Deletions::kOne ? limits.after_one : limits.after_two);
}

void Corrector::search_quickly(bool has_own_word) {
  for (Searcher &searcher : searchers_) searcher.look_up(Deletions::kOne);
  if (ranking_.is_full() && ranking_.score_to_beat() >= convincing_score(Deletions::kOne)) return;
  for (Searcher &searcher : searchers_) searcher.look_up(Deletions::kTwo);
  if (has_own_word || ranking_.best_score() >= convincing_score(Deletions::kTwo)) return;
  for (Searcher &searcher : searchers_) searcher.search_trees_within(quick_limits().steps);
}

bool Corrector::can_search() const {
  return method_.has_costs() && !method_.sweeps && ranking_.top() != 0 &&
         ranking_.top() <= kMostSearched;
}

bool Corrector::search_trees() { return std::ranges::all_of(searchers_, &Searcher::search_trees); }

void Corrector::sweep() {
  ranking_.clear();
  for (Searcher &searcher : searchers_) searcher.sweep();
}

void Corrector::find_others(bool has_own_word) {
  if (!can_search()) return sweep();
  if (method_.search == Search::kQuick) return search_quickly(has_own_word);
  for (Searcher &searcher : searchers_) {
    if (searcher.dictionary().has_built(Deletions::kOne)) searcher.look_up(Deletions::kOne);
  }
  if (!search_trees()) sweep();
}

std::span<const Candidate> Corrector::rank(size_t top, double min_membership) {
  if (observation_.size() > kLongestWord) return {};
  const std::optional<Candidate> own = weigh_own_word(min_membership);
  if (own && top == 1) {
    ranking_.clear();
  } else {
    start(own && top != 0 ? top - 1 : top, min_membership, observation_.own_word());
    find_others(own.has_value());
  }
  std::vector<Candidate> &best = ranking_.finish();
  if (own) best.insert(best.begin(), *own);
  return best;
}

// For garbage, showing that no word convinces is far cheaper than finding the best.
std::optional<Candidate> Corrector::best_if(double convincing) {
  if (rank(1, std::max(convincing, method_.min_membership)).empty()) return {};
  const std::span<const Candidate> best = rank(1);
  if (best.empty() || best[0].membership < convincing) return {};
  return best[0];
}

std::span<const Candidate> Corrector::neighbours(size_t top, double min_membership) {
  if (observation_.size() > kLongestWord) return {};
  start(top, min_membership, observation_.own_word());
  for (Searcher &searcher : searchers_) searcher.look_up(Deletions::kOne);
  return ranking_.finish();
}

std::span<const Candidate> Corrector::completions(size_t top) {
  if (observation_.size() > kLongestWord) return {};
  ranking_.start(top, method_.min_membership);
  for (Searcher &searcher : searchers_) searcher.start(observation_, Extent::kBeginning, ranking_);
  if (!can_search() || !search_trees()) sweep();
  return ranking_.finish();
}

}  // namespace strlearn::fuzzy
