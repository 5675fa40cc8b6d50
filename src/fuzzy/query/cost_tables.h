// The least cost of each edit at each position of one observation.
//
// A row is for the letters that an edit intends (see RowLayout), and its lane k for the edit that
// starts after k symbols, whichever way a tree is read. With "teh" observed, a match costing 0, a
// substitution 40, "e" for "a" 25 and a transposition 20:
//
//   intended  symbols read   0   1   2
//   t         one            0  40  40
//   a         one           40  25  40
//   he        two            .  20   .
//
// So a search never looks at the observation again: adding a row to a column tries one kind of edit
// at every position at once. An uncertain position costs its cheapest alternative.
#pragma once

#include <bit>
#include <cassert>

#include "fuzzy/query/lanes.h"
#include "fuzzy/query/observation.h"

namespace strlearn::fuzzy {

template <size_t Size>
class CostTables {
 public:
  using Column = Lanes<Size>;

  explicit CostTables(const Model &model)
      : costs_(model.edit_costs()),
        layout_(costs_.layout()),
        letters_(model.letters()),
        rows_(layout_.rows()),
        match_(cost_of(model.memberships().defaults().match)),
        substitute_(cost_of(model.memberships().defaults().substitute)),
        extra_(cost_of(model.memberships().defaults().extra)),
        transpose_(cost_of(model.memberships().defaults().transpose)),
        start_(cost_of(model.memberships().defaults().start)) {}

  // Halves every cost `coarseness` times, so that a byte reaches further.
  void fill(const Observation &observation, Extent extent, unsigned coarseness) {
    coarseness_ = coarseness;
    std::memset(static_cast<void *>(rows_.data()), kNever, rows_.size() * sizeof(Column));
    readings_.clear();
    has_alternatives_ = false;
    for (size_t place = 0; place < observation.size(); ++place)
      has_alternatives_ |= observation[place].size() > 1;
    size_ = observation.size();
    assert(size_ < Size);
    substitutes_ = Column::all(kNever);
    unmatched_ = Column::all(kNever);
    for (size_t place = 0; place < size_; ++place) {
      bits_[place] = 0;
      for (const auto [symbol, membership] : observation[place]) {
        const Letter letter = own_letter(symbol);
        bits_[place] |= bit_of(letter);
        const unsigned doubt = cost_of(membership);
        add_symbol(place, letter, doubt);
        if (place + 1 == size_) continue;
        for (const auto [second, other] : observation[place + 1])
          add_two_symbols(place, letter, own_letter(second), doubt + cost_of(other));
      }
    }
    finish_letters(extent);
  }

  // Adds what only the walk of a tree needs.
  void prepare_for_trees() {
    for (const auto &[listed, observed, place, more] : readings_) {
      copy(listed->tree_entries, place, more);
      if (first_of(observed) == 0) continue;
      for (const size_t row :
           {RowLayout::of_letter(group_of(last_of(observed)), RowLayout::kOrFirst),
            RowLayout::of_letter(group_of(first_of(observed)), RowLayout::kOrLast)})
        lower(rows_[row + 1][place], more + transpose_);
    }
    for (size_t group = 1; group < layout_.groups(); ++group) {
      Column *rows = &rows_[RowLayout::of_letter(group, RowLayout::kAlone)];
      for (size_t row = RowLayout::kOrFirst; row < RowLayout::kMissing; ++row)
        rows[row] = rows[row].least(rows[row % 2]);
    }
    fill_costs_of_absent();
  }

  size_t size() const { return size_; }
  const RowLayout &layout() const { return layout_; }
  const Column *rows() const { return rows_.data(); }

  // In lane k, the least that an edit from there costs which reads more symbols than it has
  // letters.
  Column costs_of_surplus() const {
    Column costs = rows_[RowLayout::kExtra];
    for (size_t group = 1; group < layout_.groups(); ++group)
      costs = costs.least(rows_[RowLayout::of_letter(group, RowLayout::kAlone) + 1]);
    return costs;
  }

  // In lane k, the least that symbol k costs if only letters with these bits are to come.
  Column costs_of_absent(uint32_t below) const {
    Column costs = absent_by_nibble_[0][below & 15U];
    for (size_t nibble = 1; nibble < kNibbles; ++nibble)
      costs = costs | absent_by_nibble_[nibble][(below >> (4 * nibble)) & 15U];
    return costs;
  }

 private:
  static constexpr size_t kNibbles = 8;

  // The listed edits that read from a place on, and what each costs more there.
  struct Reading {
    const EditCosts::Listed *listed;
    Gram observed;
    size_t place;
    unsigned more;
  };

  // The letters that only personal words have are foreign to the model's own dictionary.
  Letter own_letter(Letter letter) const { return letter > letters_ ? kForeign : letter; }

  void lower(uint8_t &cost, unsigned other) const {
    cost = static_cast<uint8_t>(std::min<unsigned>(cost, other >> coarseness_));
  }

  unsigned start_cost(size_t place) const { return place == 0 ? start_ : 0; }

  void copy(std::span<const EditCosts::Entry> entries, size_t place, unsigned more) {
    Column *rows = rows_.data();
    const unsigned coarseness = coarseness_;
    if (!has_alternatives_ && more == 0 && coarseness == 0) {
      // Nothing has been written to these cells yet.
      for (const auto [row, cost] : entries) rows[row][place] = cost;
      return;
    }
    for (const auto [row, cost] : entries) {
      uint8_t &cell = rows[row][place];
      cell = static_cast<uint8_t>(std::min<unsigned>(cell, (cost + more) >> coarseness));
    }
  }

  const EditCosts::Listed &add_listed(Gram observed, size_t place, unsigned more) {
    const EditCosts::Listed &listed = costs_.reading(observed);
    copy(listed.entries, place, more);
    readings_.push_back({&listed, observed, place, more});
    return listed;
  }

  void add_symbol(size_t place, Letter letter, unsigned doubt) {
    const unsigned more = doubt + start_cost(place);
    const EditCosts::Listed &listed = add_listed(letter, place, more);
    if (letter != kForeign)
      lower(rows_[RowLayout::of_letter(group_of(letter), RowLayout::kAlone)][place],
            doubt + match_);
    lower(substitutes_[place], more + substitute_);
    lower(rows_[RowLayout::kExtra][place], more + extra_);
    lower(unmatched_[place], more + std::min({substitute_, extra_, listed.unmatched[1]}));
  }

  void add_two_symbols(size_t place, Letter first, Letter second, unsigned doubt) {
    if (std::max(first, second) == kForeign) return;
    const unsigned more = doubt + start_cost(place);
    const EditCosts::Listed &listed = add_listed(gram_of(first, second), place, more);
    lower(unmatched_[place], listed.unmatched[0]);
    lower(unmatched_[place + 1], listed.unmatched[1]);
    lower(rows_[layout_.of_pair(group_of(second), group_of(first)) + 1][place], more + transpose_);
  }

  void finish_letters(Extent extent) {
    Column at_start = Column::all(0);
    at_start[0] = static_cast<uint8_t>(start_ >> coarseness_);
    for (size_t group = 1; group < layout_.groups(); ++group) {
      Column *rows = &rows_[RowLayout::of_letter(group, RowLayout::kAlone)];
      rows[0] = rows[0].least(substitutes_);
      rows[RowLayout::kMissing] =
          Column::all(static_cast<uint8_t>(costs_.missing(group) >> coarseness_)) + at_start;
      if (extent == Extent::kBeginning) rows[RowLayout::kMissing][size_] = 0;
    }
    rows_[RowLayout::of_letter(0, RowLayout::kMissing)] = Column::all(0);
  }

  // A table for every four bits, so that a set of letters takes eight look-ups. A position whose
  // alternatives have different bits is not charged.
  void fill_costs_of_absent() {
    std::array<Column, 4 * kNibbles> by_bit{};
    for (size_t place = 0; place < size_; ++place) {
      if (std::has_single_bit(bits_[place]))
        by_bit[static_cast<size_t>(std::countr_zero(bits_[place]))][place] = unmatched_[place];
    }
    for (size_t nibble = 0; nibble < kNibbles; ++nibble) {
      std::array<Column, 16> &costs = absent_by_nibble_[nibble];
      for (unsigned present = 15; present-- > 0;) {
        const auto absent = static_cast<unsigned>(std::countr_one(present));
        costs[present] = costs[present | 1U << absent] | by_bit[4 * nibble + absent];
      }
    }
  }

  const EditCosts &costs_;
  RowLayout layout_;
  size_t letters_;
  std::vector<Column> rows_;
  std::vector<Reading> readings_;
  uint8_t match_;
  uint8_t substitute_;
  uint8_t extra_;
  uint8_t transpose_;
  uint8_t start_;
  unsigned coarseness_ = 0;
  bool has_alternatives_ = false;
  size_t size_ = 0;
  Column substitutes_{};
  Column unmatched_{};  // each position's least share of an edit that intends none of its bits
  std::array<uint32_t, Size> bits_{};
  std::array<std::array<Column, 16>, kNibbles> absent_by_nibble_{};
};

}  // namespace strlearn::fuzzy
