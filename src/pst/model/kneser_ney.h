// Interpolated Kneser-Ney smoothing on a tree of uneven depth. A model stores plain counts and
// these parameters, and its probabilities are worked out from them when it is loaded.
//
//   P(x | s) = (c(sx) - D(c(sx)) + (strength + sum of D) P(x | suf s)) / (c(s) + strength)
//
// Each count gives up a discount D, and what the discounts free is spread as the shorter context
// suf s would spread it. There are discounts for counts of 1, 2 and 3 (Chen and Goodman 1998) and
// of 32 or more, with straight lines between, and a strength (Teh 2006), without which small
// alphabets are barely smoothed.
//
// c(sx) is not the plain count. A short context matters only where the longer ones are unsure, so
// it should count in how many different longer contexts a symbol occurs (Kneser and Ney 1995): if
// "Francisco" follows "San" 50 times and nothing else, the empty context counts it once.
// Occurrences that no child of s covers, because that child was pruned, count in full.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

namespace strlearn::pst {

// The fraction of each discount that a count takes. Counts need not be whole: 1.25 takes three
// quarters of the first discount and a quarter of the second.
inline constexpr size_t kDiscounts = 4;
using DiscountMix = std::array<double, kDiscounts>;

inline DiscountMix discount_mix(double count) {
  const double two = std::clamp(count - 1, 0.0, 1.0);
  const double three = std::clamp(count - 2, 0.0, 1.0);
  const double many = std::clamp((count - 3) * (1.0 / (32 - 3)), 0.0, 1.0);
  return {std::min(count, 1.0) - two, two - three, three - many, many};
}

struct Discounts {
  std::array<double, kDiscounts> amounts;  // amounts[k] is at most k + 1
  double strength;

  double of(const DiscountMix &mix) const {
    return (amounts[0] * mix[0] + amounts[1] * mix[1]) +
           (amounts[2] * mix[2] + amounts[3] * mix[3]);
  }

  // Turns the counts c(sx) of one context into its shares of probability. Returns what is left for
  // the shorter context.
  double share_out(std::span<double> counts) const {
    double total = strength;
    double freed = strength;
    for (double &count : counts) {
      const double discount = count == 1 ? amounts[0] : std::min(count, of(discount_mix(count)));
      total += count;
      freed += discount;
      count -= discount;
    }
    for (double &count : counts) count /= total;
    return freed / total;
  }
};

struct KneserNey {
  // A level is a class of contexts with the same discounts. Each depth has two, since a context
  // that only one symbol ever follows is more to be trusted than one that branches. Contexts deeper
  // than 16 are few, so four depths share their levels, and from 28 on all do.
  static constexpr size_t kLevels = 40;
  static size_t level(uint32_t depth, size_t degree) {
    const size_t step = depth < 16 ? depth : std::min<size_t>(kLevels / 2 - 1, 12 + depth / 4);
    return 2 * step + (degree == 1 ? 1 : 0);
  }

  std::array<Discounts, kLevels> levels{};
  // How far a child's repeats count for its parent: 0 gives Kneser and Ney's counts, and a huge
  // value plain ones.
  double repeat_weight = 0;

  const Discounts &at(uint32_t depth, size_t degree) const { return levels[level(depth, degree)]; }

  // What a child's count for one symbol adds to its parent's. The greater the child's strength, the
  // more it leans on its parent, and the more its repeats should count there. With a repeat weight
  // of 3 and a strength of 1, the counts 1, 2, 4 and 100 add 1, 1.75, 2.5 and 3.9.
  double passed_up(const Discounts &child, double count) const {
    if (count <= 1) return count;
    const double room = repeat_weight * child.strength;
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
};

}  // namespace strlearn::pst
