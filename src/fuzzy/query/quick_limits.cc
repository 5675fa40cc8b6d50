#include "fuzzy/query/quick_limits.h"

#include <algorithm>
#include <cmath>

namespace strlearn::fuzzy {
namespace {

// The limits for typing slips, whose noise is about this. On held-out training pairs of such slips
// they lose a quarter of a point of accuracy, and send 23% to the second index and 1.3% to the
// trees.
constexpr double kTypingNoise = 5.5e-4;
constexpr QuickLimits kForTyping = {1e-3, 1e-7, 12000};
// Edits learned from schoolchildren's spelling and from OCR are six times as noisy, and more than
// that is taken for that. The powers below were fitted to held-out pairs of those two.
constexpr double kMostNoise = 6.5;
constexpr double kPowerAfterOne = 1;
constexpr double kPowerAfterTwo = 4;
constexpr double kPowerOfSteps = 0.6;

// The expected membership of an error at one letter of the dictionary: each edit of one symbol
// happens about as often as its membership says, and then contributes that membership. Each kind
// of unlisted edit counts once, so that the size of the alphabet does not matter.
double noise_of(const Model &model) {
  const Memberships &memberships = model.memberships();
  const Spellings &spellings = model.spellings();
  const auto square = [](double value) { return value * value; };
  const Defaults &defaults = memberships.defaults();
  double noise = square(defaults.substitute) + square(defaults.extra) + square(defaults.transpose);
  for (size_t number = 1; number <= model.letters(); ++number) {
    const auto letter = static_cast<Letter>(number);
    noise += spellings.share_of(letter) * square(memberships.of(0, letter));
  }
  for (const auto &[observed, intended, membership] : memberships.edits()) {
    if (observed == 0 || first_of(observed | intended) != 0) continue;
    // The indexes ignore case and accents, so such an edit takes no word out of their reach.
    if (spellings.skeleton(last_of(observed)) == spellings.skeleton(last_of(intended))) continue;
    noise += (intended == 0 ? 1 : spellings.share_of(last_of(intended))) * square(membership);
  }
  return noise;
}

}  // namespace

QuickLimits quick_limits_of(const Model &model) {
  const double noise = std::min(noise_of(model) / kTypingNoise, kMostNoise);
  const double more_steps = std::pow(std::max(noise, 1.0), kPowerOfSteps);
  return {kForTyping.after_one * std::pow(noise, kPowerAfterOne),
          kForTyping.after_two * std::pow(noise, kPowerAfterTwo),
          static_cast<size_t>(static_cast<double>(kForTyping.steps) * more_steps)};
}

}  // namespace strlearn::fuzzy
