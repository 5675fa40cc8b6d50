// The least cost of each edit at each position of one observation, for one direction of reading.
//
// Lane k of a table is for an edit that ends with k symbols read.
#pragma once

#include <bit>

#include "fuzzy/query/lanes.h"
#include "fuzzy/query/observation.h"

namespace strlearn::fuzzy {

template <size_t Size>
struct CostTables {
  using Column = Lanes<Size>;
  // By the symbols that an edit reads, less one.
  using Reads = std::array<Column, 2>;

  struct OfLetter {
    Reads alone;
    Reads or_first;  // also the edits of two letters that start with it
    Column missing;
  };

  void clear(const Model &model, size_t groups, size_t start_lane, uint8_t start) {
    const Column never = Column::all(kNever);
    Column at_start = Column::all(0);
    at_start[start_lane] = start;
    for (size_t group = 1; group < groups; ++group) {
      letters[group] = {
          {never, never}, {never, never}, Column::all(model.missing_costs()[group]) + at_start};
    }
    for (const size_t pair : used_pairs) pair_places[pair] = 0;
    used_pairs.clear();
    pairs.assign(1, {never, never});
    extra = never;
    toll_bits = 0;
  }

  static void lower(uint8_t &cost, unsigned other) {
    cost = static_cast<uint8_t>(std::min<unsigned>(cost, other));
  }

  void add_pair(size_t first, size_t second, size_t reads, size_t lane, unsigned cost) {
    uint16_t &place = pair_places[first * kGroups + second];
    if (place == 0) {
      used_pairs.push_back(first * kGroups + second);
      pairs.push_back(pairs[0]);
      place = static_cast<uint16_t>(pairs.size() - 1);
    }
    lower(pairs[place][reads - 1][lane], cost);
    lower(letters[first].or_first[reads - 1][lane], cost);
  }

  void add_toll(uint32_t bit, size_t last_lane, uint8_t cost) {
    Column &toll = tolls[static_cast<size_t>(std::countr_zero(bit))];
    if ((toll_bits & bit) == 0) toll = Column::all(0);
    toll_bits |= bit;
    Column more = Column::all(0);
    for (size_t lane = 0; lane <= last_lane; ++lane) more[lane] = cost;
    toll = toll + more;
  }

  void finish(size_t groups) {
    for (size_t group = 1; group < groups; ++group) {
      for (size_t reads = 0; reads < 2; ++reads)
        letters[group].or_first[reads] =
            letters[group].or_first[reads].least(letters[group].alone[reads]);
    }
  }

  std::array<OfLetter, kGroups> letters{};
  Column extra{};
  // By bit: the least that the unread symbols cost if no letter with that bit is to come.
  std::array<Column, 32> tolls{};
  uint32_t toll_bits = 0;
  std::array<uint16_t, kGroups * kGroups> pair_places{};
  std::vector<Reads> pairs;
  std::vector<size_t> used_pairs;
};

// Fills the tables for reading forwards, and those for reading backwards.
template <size_t Size>
class CostFiller {
 public:
  CostFiller(const Model &model, const Observation &observation,
             std::array<CostTables<Size>, 2> &tables)
      : model_(model),
        memberships_(model.memberships()),
        size_(observation.size()),
        groups_(std::min(model.letters() + 1, kGroups)),
        tables_(tables) {
    const Defaults &defaults = memberships_.defaults();
    const uint8_t start = cost_of(defaults.start);
    const uint8_t transpose = cost_of(defaults.transpose);
    tables[0].clear(model, groups_, 0, start);
    tables[1].clear(model, groups_, size_, start);
    unmatched_.fill(kNever);
    for (size_t place = 0; place < size_; ++place) {
      for (const auto &each : observation[place]) bits_[place] |= bit_of(each.letter);
    }
    for (size_t place = 0; place < size_; ++place) {
      const unsigned penalty = place == 0 ? start : 0;
      for (const auto [letter, membership] : observation[place]) {
        const unsigned doubt = cost_of(membership);
        add_single(place, letter, doubt, penalty);
        if (place + 1 == size_) continue;
        for (const auto [second, other] : observation[place + 1]) {
          const unsigned both = doubt + penalty + cost_of(other);
          add_listed(place, gram_of(letter, second), both);
          if (std::max(letter, second) != kForeign)
            add(place, 2, gram_of(second, letter), both + transpose);
        }
      }
    }
    for (size_t place = 0; place < size_; ++place) {
      if (!std::has_single_bit(bits_[place])) continue;
      tables[0].add_toll(bits_[place], place, unmatched_[place]);
      tables[1].add_toll(bits_[place], size_ - 1 - place, unmatched_[place]);
    }
    for (CostTables<Size> &each : tables) each.finish(groups_);
  }

 private:
  void add_single(size_t place, Letter letter, unsigned doubt, unsigned penalty) {
    for (size_t group = 1; group < groups_; ++group)
      add(place, 1, static_cast<Gram>(group), doubt + penalty + substitute_);
    if (letter != kForeign) add(place, 1, letter, doubt + match_);
    add(place, 1, 0, doubt + penalty + extra_);
    add_listed(place, letter, doubt + penalty);
  }

  void add_listed(size_t place, Gram observed, unsigned cost) {
    const std::span<const Edit> edits = memberships_.edits();
    for (size_t edit = memberships_.first_with(observed);
         edit < edits.size() && edits[edit].observed == observed; ++edit) {
      add(place, first_of(observed) == 0 ? 1 : 2, edits[edit].intended,
          cost + model_.edit_cost(edit));
    }
  }

  void add(size_t place, size_t reads, Gram intended, unsigned cost) {
    const uint32_t bits = bit_of(first_of(intended)) | bit_of(last_of(intended));
    const bool lacks_first = (bits & bits_[place]) == 0;
    const bool lacks_second = reads == 2 && (bits & bits_[place + 1]) == 0;
    const unsigned each = lacks_first && lacks_second ? cost / 2 : cost;
    if (lacks_first) CostTables<Size>::lower(unmatched_[place], each);
    if (lacks_second) CostTables<Size>::lower(unmatched_[place + 1], each);

    const size_t first = group_of(first_of(intended));
    const size_t last = group_of(last_of(intended));
    const std::array<size_t, 2> lanes = {place + reads, size_ - place};
    if (first != 0) {
      tables_[0].add_pair(first, last, reads, lanes[0], cost);
      tables_[1].add_pair(last, first, reads, lanes[1], cost);
      return;
    }
    for (size_t side = 0; side < 2; ++side) {
      CostTables<Size>::lower(
          (last == 0 ? tables_[side].extra
                     : tables_[side].letters[last].alone[reads - 1])[lanes[side]],
          cost);
    }
  }

  const Model &model_;
  const Memberships &memberships_;
  size_t size_;
  size_t groups_;
  std::array<CostTables<Size>, 2> &tables_;
  std::array<uint32_t, Size> bits_{};      // of each position's symbols
  std::array<uint8_t, Size> unmatched_{};  // its least share of an edit that has none of those
  uint8_t match_ = cost_of(memberships_.defaults().match);
  uint8_t substitute_ = cost_of(memberships_.defaults().substitute);
  uint8_t extra_ = cost_of(memberships_.defaults().extra);
};

}  // namespace strlearn::fuzzy
