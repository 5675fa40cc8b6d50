// The t-norms, which join the steps of a path, and the t-conorms, which join rival paths.
#pragma once

#include <algorithm>
#include <cstdint>

namespace strlearn::fuzzy {

enum class Norm : uint8_t { kProduct, kMinimum, kLukasiewicz, kHamacher };
enum class Conorm : uint8_t { kMax, kProbabilisticSum, kBoundedSum, kHamacher };

struct Operators {
  Norm norm;
  Conorm conorm;

  double both(double first, double second) const {
    if (norm == Norm::kProduct) return first * second;
    if (norm == Norm::kMinimum || first == 1 || second == 1 || first == 0 || second == 0)
      return std::min(first, second);
    if (norm == Norm::kLukasiewicz) return std::max(first + second - 1, 0.0);
    return first * second / (first + second - first * second);
  }

  double either(double first, double second) const {
    if (conorm == Conorm::kMax || first == 0 || second == 0 || first == 1 || second == 1)
      return std::max(first, second);
    if (conorm == Conorm::kProbabilisticSum) return std::min(first + second - first * second, 1.0);
    if (conorm == Conorm::kBoundedSum) return std::min(first + second, 1.0);
    // The Hamacher sum, (a + b - 2ab) / (1 - ab), as a sum of odds, which keeps its precision
    // near 1.
    const double odds = first / (1 - first) + second / (1 - second);
    return odds / (1 + odds);
  }
};

}  // namespace strlearn::fuzzy
