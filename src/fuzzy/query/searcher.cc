#include "fuzzy/query/searcher.h"

#include <utility>

namespace strlearn::fuzzy {
namespace {

// Bounds the work of a look-up. Only short inputs come near it, since a deletion or two leave
// little of them.
constexpr size_t kMostCandidates = 2048;
// Words that begin as the input does but differ in length by more than this are left to the trees.
constexpr size_t kMostLengthDifference = 3;
// Bounds the time of the second index, whose candidates may be long and all alike. They are weighed
// in the order of their bounds, which is nearly that of their scores.
constexpr size_t kMostWeighedInVain = 64;
// Filling the cost tables takes as long as weighing about this many words without them.
constexpr size_t kFewCandidates = 5;

}  // namespace

void Searcher::start(const Observation &observation, Extent extent, Ranking &ranking) {
  scorer_.start(observation, extent, ranking);
  is_search_started_ = false;
}

// Calls use() with the narrowest search that fits the observation. False if none does.
template <typename Use>
bool Searcher::with_bounded_search(const Use &use) {
  const size_t size = scorer_.observation().size();
  const auto try_width = [&]<size_t Size>(std::unique_ptr<BoundedSearch<Size>> &search) {
    if (size >= Size) return false;
    if (!search) search = std::make_unique<BoundedSearch<Size>>(scorer_);
    if (!std::exchange(is_search_started_, true)) search->start();
    use(*search);
    return true;
  };
  return has_costs_ &&
         std::apply([&](auto &...each) { return (try_width(each) || ...); }, searches_);
}

void Searcher::list_candidates(Deletions deletions, std::span<const Skeleton> reading) {
  const Spellings &spellings = dictionary().spellings();
  const DeletionIndex &index = dictionary().index(deletions);
  if (reading.size() > spellings.longest() + kMostLengthDifference) return;
  const std::span<const uint32_t> hits = index.find(reading, kMostCandidates, scratch_);
  for (const uint32_t first : hits) __builtin_prefetch(&spellings.entry(first));
  for (const uint32_t first : hits) {
    const uint32_t end = deletions == Deletions::kOne ? first + 1 : index.end_of_run(first);
    for (uint32_t word = first; word < end && candidates_.size() < kMostCandidates; ++word) {
      const std::span<const Letter> letters = spellings[word];
      if (scorer_.has_seen(word) || letters.empty() ||
          letters.size() + kMostLengthDifference - reading.size() > 2 * kMostLengthDifference)
        continue;
      __builtin_prefetch(letters.data());
      if (deletions == Deletions::kOne) dictionary().prefetch_word(word);
      scorer_.mark_seen(word);
      candidates_.push_back(word);
    }
  }
}

void Searcher::look_up(Deletions deletions) {
  const Observation &observation = scorer_.observation();
  candidates_.clear();
  list_candidates(deletions, observation.skeletons());
  for (const Observation::RunnerUp &runner_up : observation.runners_up()) {
    if (deletions != Deletions::kOne) break;
    reading_.assign(observation.skeletons().begin(), observation.skeletons().end());
    reading_[runner_up.position] = runner_up.skeleton;
    list_candidates(deletions, reading_);
  }
  std::optional<size_t> limit;
  if (deletions == Deletions::kTwo) limit = scorer_.ranking().top() + kMostWeighedInVain;
  const size_t few = is_search_started_ || !scorer_.is_fast() ? 1 : kFewCandidates;
  if (candidates_.size() > few &&
      with_bounded_search([&](auto &search) { search.score_best_of(candidates_, limit); }))
    return;
  candidates_.resize(std::min(candidates_.size(), limit.value_or(SIZE_MAX)));
  score_each_candidate();
}

// The likely winner goes first, since its score cuts the others short.
void Searcher::score_each_candidate() {
  if (candidates_.empty()) return;
  const Spellings &spellings = dictionary().spellings();
  size_t likeliest = 0;
  double its_estimate = 0;
  double its_score = 0;
  for (size_t index = 0; index < candidates_.size(); ++index) {
    const uint32_t word = candidates_[index];
    const double estimate = scorer_.estimate(spellings[word]);
    const double score = estimate * scorer_.most_prior(spellings.entry(word).rarity);
    if (score <= its_score) continue;
    likeliest = index;
    its_estimate = estimate;
    its_score = score;
  }
  std::swap(candidates_[0], candidates_[likeliest]);
  for (const uint32_t word : candidates_) {
    scorer_.score(word, spellings[word], spellings.entry(word).rarity,
                  std::exchange(its_estimate, 0));
  }
}

bool Searcher::search_trees() {
  bool is_complete = false;
  with_bounded_search([&](auto &search) { is_complete = search.search_all(); });
  return is_complete;
}

void Searcher::search_trees_within(size_t steps) {
  with_bounded_search([&](auto &search) { search.search_within(steps); });
}

}  // namespace strlearn::fuzzy
