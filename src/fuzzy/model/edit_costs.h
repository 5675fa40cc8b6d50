// The listed edits as small integer costs, laid out so that a search fills its table by copying.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "fuzzy/model/prefix_edits.h"

namespace strlearn::fuzzy {

// Costs steer the fast search: fifths of a nat, rounded down so that they stay bounds.
inline constexpr double kCostPerNat = 5;
inline constexpr uint8_t kNever = UINT8_MAX;
// Each step of coarseness makes the unit twice as large.
inline uint8_t cost_of(double membership, unsigned coarseness = 0) {
  if (membership >= 1) return 0;
  if (membership <= 0) return kNever;
  const double cost = -std::log(membership) * kCostPerNat * kRoundingMargin / (1U << coarseness);
  return static_cast<uint8_t>(std::min(cost, double{kNever}));
}

// The fast search tells only the commonest letters apart. Group 0 is the end of a word.
inline constexpr size_t kGroups = 64;
constexpr size_t group_of(Letter letter) { return std::min<size_t>(letter, kGroups - 1); }

// Rare letters share the last bit.
constexpr uint32_t bit_of(Letter letter) {
  return letter == 0 ? 0 : uint32_t{1} << (letter < 32 ? letter - 1U : 31U);
}

// Numbers the rows of a search's cost table. Each has a second row after it, for the edits that
// read two symbols.
class RowLayout {
 public:
  // Row 0 is padding, because rows are read from up to two bytes before their start.
  static constexpr size_t kExtra = 1;
  // A group's rows: the edits that intend it alone, those too that intend it as the first or as the
  // last of two letters, and its being missing.
  enum Part : uint8_t { kAlone = 0, kOrFirst = 2, kOrLast = 4, kMissing = 6, kParts = 7 };

  explicit RowLayout(size_t letters) : groups_(std::min(letters + 1, kGroups)) {}

  size_t groups() const { return groups_; }
  static size_t of_letter(size_t group, Part part) { return 2 + group * kParts + part; }
  // An odd stride spreads the pairs with one last letter over the cache's sets.
  size_t pair_stride() const { return 2 * (groups_ | 1U); }
  size_t of_pair(size_t first, size_t last) const {
    return of_letter(groups_, kAlone) + first * pair_stride() + 2 * last;
  }
  size_t rows() const { return of_pair(groups_, 0); }

 private:
  size_t groups_;
};

class EditCosts {
 public:
  struct Entry {
    uint16_t row;
    uint8_t cost;
  };

  // The edits that read one particular symbol, or two.
  struct Listed {
    std::vector<Entry> entries;
    std::vector<Entry> tree_entries;  // those of the rows kOrFirst and kOrLast
    // For each symbol, its least share of an edit that intends no letter with its bit.
    std::array<uint8_t, 2> unmatched = {kNever, kNever};
  };

  EditCosts() = default;
  // Costs are only bounds, so an edit that holds after one prefix is entered as if it always did.
  EditCosts(const Memberships &memberships, std::span<const PrefixEdit> prefix_edits,
            size_t letters);

  const RowLayout &layout() const { return layout_; }
  const Listed &reading(Gram observed) const {
    const uint32_t place = places_.find(observed, 0);
    return lists_[place == PairMap::kAbsent ? 0 : place];
  }
  // The least for any letter of the group.
  uint8_t missing(size_t group) const { return missing_[group]; }

 private:
  void add(const Edit &edit);

  RowLayout layout_{0};
  PairMap places_;
  std::vector<Listed> lists_ = std::vector<Listed>(1);
  std::array<uint8_t, kGroups> missing_{};
};

}  // namespace strlearn::fuzzy
