// Interpolated Kneser-Ney smoothing on a tree of uneven depth.
//
//   P(x | s) = (c(sx) - D(c(sx)) + (strength + sum of D) P(x | suf s)) / (c(s) + strength)
//
// There are discounts D for counts of 1, 2 and 3 (Chen and Goodman 1998) and of 32 or more, with
// straight lines between, and a strength (Teh 2006), without which small alphabets are barely
// smoothed. Each depth has its own, and has
// them twice: contexts that only one symbol ever follows are more to be trusted than others.
//
// c(sx) counts in full the occurrences that no child of s covers. A child's count only once, as in
// Kneser and Ney 1995, or with `reach` more fully the more that the child backs off to s.
#pragma once

#include <algorithm>
#include <array>

#include "pst/learn/count_tree.h"

namespace strlearn::pst {

// The fraction of each discount that a count takes. Counts need not be whole.
inline constexpr size_t kDiscounts = 4;
using DiscountMix = std::array<double, kDiscounts>;

inline DiscountMix discount_mix(double count) {
  const double two = std::clamp(count - 1, 0.0, 1.0);
  const double three = std::clamp(count - 2, 0.0, 1.0);
  const double many = std::clamp((count - 3) * (1.0 / 29), 0.0, 1.0);
  return {std::min(count, 1.0) - two, two - three, three - many, many};
}

struct Discounts {
  std::array<double, kDiscounts> amounts;  // amounts[k] is below k + 1
  double strength;

  double of(const DiscountMix &mix) const {
    return (amounts[0] * mix[0] + amounts[1] * mix[1]) +
           (amounts[2] * mix[2] + amounts[3] * mix[3]);
  }
};

struct KneserNey {
  // Levels alternate between branching and deterministic contexts. Deep contexts are few, so
  // several depths share a level.
  static constexpr size_t kLevels = 40;
  static size_t level(uint32_t depth, size_t degree) {
    const size_t step = depth < 16 ? depth : std::min<size_t>(kLevels / 2 - 1, 12 + depth / 4);
    return 2 * step + (degree == 1 ? 1 : 0);
  }

  std::array<Discounts, kLevels> levels{};
  double reach = 0;

  const Discounts &at(const CountTree::Node &node) const {
    return levels[level(node.depth, node.degree)];
  }

  // How much of a node's count for one symbol its parent sees: from 1 to 1 + reach * strength.
  double passed_up(const CountTree::Node &node, double count) const {
    if (count <= 1) return count;
    const double room = reach * at(node).strength;
    return 1 + (count - 1) * room / (room + count - 1);
  }

  // Moves each discount this share of the way to its bound.
  void hedge(double share) {
    for (Discounts &discounts : levels) {
      for (size_t kind = 0; kind < discounts.amounts.size(); ++kind) {
        discounts.amounts[kind] +=
            share * (static_cast<double>(kind + 1) - discounts.amounts[kind]);
      }
    }
  }

  // Sets c(sx) for each edge of a linked tree.
  void adjust_counts(const CountTree &tree, Array<double> &counts) const;
};

// P(x | s) = shares[sx] + backoffs[s] P(x | what s backs off to).
struct Mixture {
  Array<double> shares;
  Array<double> backoffs;
};

Mixture smooth_kneser_ney(const CountTree &tree, const KneserNey &model, size_t threads);

}  // namespace strlearn::pst
