#include "fuzzy/query/fast_search.h"

namespace strlearn::fuzzy {

// A path splits where it first has half of the input read, and one of its two parts is the cheaper.
template <size_t Size>
auto FastSearch<Size>::limits_for(bool reversed) -> std::span<const Limits> {
  std::vector<Limits> &limits = limits_[2 * size_ + (reversed ? 1 : 0)];
  if (!limits.empty()) return limits;
  const size_t middle = reversed ? size_ / 2 : size_ - size_ / 2;
  limits.resize(kNever);
  for (uint8_t budget = 0; budget < kNever; ++budget) {
    for (size_t lane = 0; lane < Size; ++lane) {
      limits[budget].reading[lane] = lane <= middle ? budget / 2 : budget;
      limits[budget].staying[lane] = lane < middle + (reversed ? 1 : 0) ? budget / 2 : budget;
    }
  }
  return limits;
}

// Closes the column under extra symbols, and drops the lanes that are past their limit.
template <size_t Size>
void FastSearch<Size>::set_level(size_t depth, Column column, const Column &extra,
                                 const Column &limit) {
  column = column.within(limit);
  for (Column more = column.shifted() + extra; more.any_within(limit);
       more = more.shifted() + extra) {
    more = more.within(limit);
    column = column.least(more);
  }
  Level &level = levels_[depth + 1];
  level.column = column;
  level.shifted[0] = column.shifted();
  level.shifted[1] = level.shifted[0].shifted();
  level.is_done = false;
}

template <size_t Size>
unsigned FastSearch<Size>::cost_to_beat() const {
  return cost_of(ranking_->score_to_beat() / ranking_->most_prior(0) * (1 - 1e-6));
}

template <size_t Size>
void FastSearch<Size>::weigh(uint32_t word, size_t depth, bool reversed) {
  if (is_weighed_[word]) return;
  weighed_.push_back(word);
  is_weighed_[word] = true;
  word_.assign(path_.begin(), path_.begin() + static_cast<ptrdiff_t>(depth));
  if (reversed) std::ranges::reverse(word_);
  const double prior = ranking_->prior(word);
  const double floor = ranking_->floor(prior);
  for (size_t length = 1; length <= depth; ++length)
    columns_->extend(std::span(word_).first(length), floor);
  ranking_->offer(word, columns_->membership(depth), prior);
  allowance_ = std::min(allowance_, cost_to_beat());
}

// levels_[depth + 1] is for a node of that depth, so that the root too has a level above it.
template <size_t Size>
void FastSearch<Size>::walk(bool reversed) {
  const CostTables<Size> &tables = tables_[reversed ? 1 : 0];
  const Node *tree = model_->tree(reversed).data();
  const Limits *limits = limits_for(reversed).data();
  Column root = Column::all(kNever);
  levels_[0] = {root, {root, root}, 0, true, 0};
  root[0] = 0;
  set_level(0, root, tables.extra, limits[allowance_].staying);
  levels_[1].next = 0;
  levels_[1].group = 0;
  for (size_t depth = 0;;) {
    Level &level = levels_[depth + 1];
    if (level.is_done) {
      if (depth-- == 0) return;
      continue;
    }
    const Node node = tree[level.next++];
    const unsigned rarity = rarity_costs_[node.rarity];
    level.is_done = node.is_last != 0 || rarity > allowance_;
    if (rarity > allowance_) continue;
    if (node.letter == 0) {
      if (level.column[size_] + rarity <= allowance_) weigh(node.next, depth, reversed);
      continue;
    }
    const size_t group = group_of(node.letter);
    const auto &costs = tables.letters[group];
    const auto &pair = tables.pairs[tables.pair_places[level.group * kGroups + group]];
    const Level &above = levels_[depth];
    const Column by_pair = (above.shifted[0] + pair[0]).least(above.shifted[1] + pair[1]);
    const auto reading = [&](const auto &reads) {
      return by_pair.least(level.shifted[0] + reads[0]).least(level.shifted[1] + reads[1]);
    };
    const Limits &limit = limits[allowance_ - rarity];
    const Column missing = level.column + costs.missing;
    const Column hope = reading(costs.or_first).within(limit.reading).least(missing);
    if (!hope.any_within(limit.staying)) continue;
    // 255 less what each lane may spend, given the symbols that no letter below will match.
    Column spent = ~Column::all(static_cast<uint8_t>(allowance_ - rarity));
    for (uint32_t absent = tables.toll_bits & ~node.below; absent != 0; absent &= absent - 1) {
      spent = spent + tables.tolls[static_cast<size_t>(std::countr_zero(absent))];
    }
    const Column affordable = limit.staying.least(~spent);
    if (!hope.any_within(affordable)) continue;
    __builtin_prefetch(&tree[node.next]);
    path_[depth++] = node.letter;
    set_level(depth, reading(costs.alone).within(limit.reading).least(missing), tables.extra,
              affordable);
    levels_[depth + 1].next = node.next;
    levels_[depth + 1].group = group;
  }
}

template <size_t Size>
bool FastSearch<Size>::run(const Model &model, const Observation &observation, Columns &columns,
                           Ranking &ranking) {
  constexpr unsigned kFirst = 64;
  constexpr unsigned kGrowth = 19;
  if (model_ == nullptr) {
    levels_.resize(kLongestWord + 2);
    is_weighed_.resize(model.words().size());
    for (size_t rarity = 0; rarity < rarity_costs_.size(); ++rarity)
      rarity_costs_.at(rarity) =
          cost_of(ranking.most_prior(static_cast<uint8_t>(rarity)) / ranking.most_prior(0));
  }
  model_ = &model;
  columns_ = &columns;
  ranking_ = &ranking;
  size_ = observation.size();
  for (const uint32_t word : weighed_) is_weighed_[word] = false;
  weighed_.clear();
  const CostFiller<Size> filler(model, observation, tables_);
  // Past this, no word has the least membership asked for.
  const unsigned hopeless =
      cost_of(ranking.min_membership() * (1 - 1e-6)) + unsigned{rarity_costs_.back()};
  for (unsigned allowed = kFirst; allowed < kNever; allowed += kGrowth) {
    allowance_ = std::min(allowed, cost_to_beat());
    walk(false);
    walk(true);
    if (std::min(cost_to_beat(), hopeless) <= allowed) return true;
  }
  return false;
}

template class FastSearch<16>;
template class FastSearch<32>;
template class FastSearch<64>;

}  // namespace strlearn::fuzzy
