// Compares a statistic with a threshold as if both were exact.
//
// Users write thresholds in decimal, and small counts meet them exactly: 3/10 over 2/10 is 1.5,
// but not in floating point. Values within one part in 10^12 count as equal.
#pragma once

namespace strlearn::pst {

inline constexpr double kTolerance = 1e-12;

// For non-negative values.
inline bool at_least(double value, double threshold) {
  return value >= threshold * (1 - kTolerance);
}
inline bool exceeds(double value, double threshold) { return value > threshold * (1 + kTolerance); }

}  // namespace strlearn::pst
