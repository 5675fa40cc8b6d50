#include "fuzzy/query/fast_search.h"

namespace strlearn::fuzzy {

template <size_t Size>
FastSearch<Size>::FastSearch(const Model &model, Columns &columns, Ranking &ranking)
    : model_(model),
      columns_(columns),
      ranking_(ranking),
      tables_(model),
      forward_(model, tables_, rarity_costs_),
      backward_(model, tables_, rarity_costs_),
      splitter_(model.unit()),
      is_weighed_(model.words().size()) {}

template <size_t Size>
void FastSearch<Size>::set_coarseness(unsigned coarseness) {
  if (std::exchange(coarseness_, coarseness) == coarseness) return;
  for (size_t rarity = 0; rarity < rarity_costs_.size(); ++rarity) {
    rarity_costs_.at(rarity) = cost_of(
        ranking_.most_prior(static_cast<uint8_t>(rarity)) / ranking_.most_prior(0), coarseness);
  }
}

template <size_t Size>
void FastSearch<Size>::update_cost_to_beat() {
  cost_to_beat_ =
      cost_of(ranking_.score_to_beat() / ranking_.most_prior(0) * (1 - 1e-6), coarseness_);
}

// A word's cost is seldom far below the truth, and a floor near it leaves most cells empty.
template <size_t Size>
void FastSearch<Size>::weigh(const Reached &reached) {
  constexpr unsigned kUsualRounding = 6;
  weighed_.push_back(reached.word);
  is_weighed_[reached.word] = true;
  word_.clear();
  for (const std::string_view unit : splitter_.split(model_.words()[reached.word]))
    word_.push_back(model_.find_letter(unit));
  const double prior = ranking_.prior(reached.word);
  const double floor = ranking_.floor(prior);
  const double likely = std::exp(((reached.cost + kUsualRounding) << coarseness_) / -kCostPerNat);
  double membership = columns_.weigh(word_, std::max(floor, likely));
  if (membership == 0 && likely > floor) membership = columns_.weigh(word_, floor);
  ranking_.offer(reached.word, membership, prior);
  update_cost_to_beat();
}

template <size_t Size>
void FastSearch<Size>::weigh_reached() {
  const auto total = [](const Reached &each) { return unsigned{each.cost} + each.rarity_cost; };
  std::ranges::sort(reached_, {}, total);
  for (const Reached &each : reached_) {
    if (total(each) > cost_to_beat_) break;
    if (!is_weighed_[each.word]) weigh(each);
  }
  reached_.clear();
}

template <size_t Size>
void FastSearch<Size>::walk(unsigned allowance, uint8_t head) {
  backward_.run(std::min(allowance, cost_to_beat_), ceiling_, head, reached_);
  weigh_reached();
  forward_.run(std::min(allowance, cost_to_beat_), ceiling_, head, reached_);
  weigh_reached();
}

template <size_t Size>
bool FastSearch<Size>::search() {
  ceiling_ = cost_of(ranking_.min_membership() * (1 - 1e-6), coarseness_);
  // Past this, no word has the least membership asked for.
  const unsigned hopeless = ceiling_ + rarity_costs_.at(model_.highest_rarity()) + 1U;
  const unsigned most = std::min(hopeless, kNever - 1U);
  // A probe is of use while it is far narrower than the full walk would be.
  auto allowance = static_cast<unsigned>((ranking_.top() == 1 ? 50 : 110) + 5 * tables_.size());
  for (unsigned head = 0;
       head == 0 || std::min({cost_to_beat_, most, unsigned{ceiling_}}) / 4 > head + 10;
       head += 12, allowance += 40)
    walk(std::min(allowance, most), static_cast<uint8_t>(head));
  walk(most, kNever);
  return std::min(cost_to_beat_, hopeless) <= most;
}

template <size_t Size>
bool FastSearch<Size>::run(const Observation &observation) {
  constexpr unsigned kCoarsest = 2;
  for (const uint32_t word : weighed_) is_weighed_[word] = false;
  weighed_.clear();
  reached_.clear();
  for (unsigned coarseness = 0; coarseness <= kCoarsest; ++coarseness) {
    set_coarseness(coarseness);
    update_cost_to_beat();
    tables_.fill(observation, coarseness);
    if (search()) return true;
  }
  return false;
}

template class FastSearch<16>;
template class FastSearch<32>;
template class FastSearch<64>;

}  // namespace strlearn::fuzzy
