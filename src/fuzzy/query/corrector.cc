#include "fuzzy/query/corrector.h"

namespace strlearn::fuzzy {

bool Corrector::search() {
  const auto run = [&]<size_t Size>(std::unique_ptr<FastSearch<Size>> &search) {
    if (!search) search = std::make_unique<FastSearch<Size>>(model_, columns_, ranking_);
    return search->run(observation_);
  };
  const size_t size = observation_.size();
  return size < 16 ? run(short_) : size < 32 ? run(medium_) : size < 64 && run(long_);
}

// Visits every live node. Under max no value grows along a path, so hopeless ones count as dead.
void Corrector::sweep() {
  const std::span<const Node> tree = model_.tree(false);
  const bool prunes = method_.operators.conorm == Conorm::kMax && !method_.sweeps;
  const auto offer = [&](uint32_t word) {
    const double membership = columns_.membership(path_.size());
    if (membership > 0) ranking_.offer(word, membership, ranking_.prior(word));
  };
  path_.clear();
  stack_.clear();
  for (uint32_t place = 0;; ++place) {
    const Node &node = tree[place];
    if (node.letter == 0) {
      offer(node.next);
    } else {
      const double floor = prunes ? ranking_.floor(ranking_.most_prior(node.rarity)) : 0;
      path_.push_back(node.letter);
      const double highest = columns_.extend(path_, floor);
      // An edit of two letters passes over a node.
      const double above = stack_.empty() ? 1 : stack_.back().second;
      if (node.is_leaf()) {
        offer(node.next);
      } else if (highest > 0 || (above > 0 && above >= floor)) {
        stack_.emplace_back(place, highest);
        place = node.next - 1;
        continue;
      }
      path_.pop_back();
    }
    for (; tree[place].is_last(); stack_.pop_back(), path_.pop_back()) {
      if (stack_.empty()) return;
      place = stack_.back().first;
    }
  }
}

Candidate Corrector::weigh_own_word() {
  path_.clear();
  for (size_t position = 0; position < observation_.size(); ++position)
    path_.push_back(observation_[position][0].letter);
  const double membership = columns_.weigh(path_, 0);
  return {observation_.own_word(), membership,
          membership * ranking_.prior(observation_.own_word())};
}

std::span<const Candidate> Corrector::rank(size_t top, double min_membership) {
  // With more to find, the allowance would creep up to no purpose.
  constexpr size_t kMostSearched = 200;
  ranking_.start(top, min_membership);
  if (observation_.size() > kLongestWord) return {};
  columns_.start(observation_);
  std::optional<Candidate> own;
  if (observation_.own_word() != Model::kNoWord) own = weigh_own_word();
  if (own && own->membership < min_membership) own.reset();
  if (!own || top != 1) {
    const auto [norm, conorm] = method_.operators;
    const bool searches = norm == Norm::kProduct && conorm == Conorm::kMax && !method_.sweeps &&
                          top != 0 && top <= kMostSearched;
    if (!searches || !search()) {
      ranking_.start(top, min_membership);
      sweep();
    }
  }
  std::vector<Candidate> &best = ranking_.finish();
  if (!own) return best;
  std::erase_if(best, [word = own->word](const Candidate &each) { return each.word == word; });
  best.insert(best.begin(), *own);
  return std::span(best).first(top == 0 ? best.size() : std::min(top, best.size()));
}

// For garbage, showing that no word convinces is far cheaper than finding the best.
std::optional<Candidate> Corrector::best_if(double convincing) {
  if (rank(1, std::max(convincing, method_.min_membership)).empty()) return {};
  const Candidate best = rank(1)[0];
  return best.membership >= convincing ? std::optional(best) : std::nullopt;
}

}  // namespace strlearn::fuzzy
