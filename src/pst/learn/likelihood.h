// The likelihood of left-out events under Kneser-Ney smoothing, and how each parameter moves it.
#pragma once

#include "pst/learn/left_out.h"

namespace strlearn::pst {

// A number for each parameter: for each level, its discounts and then its strength.
inline constexpr size_t kStrength = kDiscounts;  // the place of the strength
using PerLevelParameter = std::array<double, kDiscounts + 1>;
using PerParameter = std::array<PerLevelParameter, KneserNey::kLevels>;

struct Likelihood {
  PerParameter gradient = {};  // of the weighted log likelihood
  double loss = 0;             // its negative, in nats; only if asked for
  double weight = 0;

  double mean_loss() const { return weight == 0 ? 0 : loss / weight; }
};

// The loss takes a logarithm for each event, which the climb has no use for.
enum class Wanted : uint8_t { kGradient, kLossToo };

// `uniform` is what the root backs off to. The result is the same on any number of threads.
Likelihood likelihood(const KneserNey &model, std::span<const LeftOut> sample, double uniform,
                      Wanted wanted, size_t threads);

}  // namespace strlearn::pst
