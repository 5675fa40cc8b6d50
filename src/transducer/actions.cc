#include "transducer/actions.h"

#include <algorithm>
#include <array>
#include <bit>

#include "text/letter_case.h"

namespace strlearn::transducer {
namespace {

// e^x for x from -80 to 0, to about six digits. The C library's differs between platforms, which
// would change the bytes of a model, and a loop over it is not vectorised.
float exponential(float x) {
  constexpr float kRounder = 0x1.8p23F;  // adding it leaves the nearest integer in the low bits
  const float shifted = x * 1.44269504F + kRounder;
  const float rest = x - (shifted - kRounder) * 0.693147181F;  // within ln(2) / 2 of 0
  const float series =
      1 + rest * (1 + rest * (0.5F + rest * (1 / 6.0F + rest * (1 / 24.0F + rest * (1 / 120.0F)))));
  return std::bit_cast<float>(std::bit_cast<uint32_t>(series) +
                              (std::bit_cast<uint32_t>(shifted) << 23U));
}

// Folds in eight lanes, which a compiler can vectorise without changing the result.
template <typename Combine>
float fold(std::span<const float> values, float start, const Combine &combine) {
  std::array<float, 8> lanes{};
  lanes.fill(start);
  size_t index = 0;
  for (; index + lanes.size() <= values.size(); index += lanes.size()) {
    for (size_t lane = 0; lane < lanes.size(); ++lane)
      lanes[lane] = combine(lanes[lane], values[index + lane]);
  }
  for (; index < values.size(); ++index) start = combine(start, values[index]);
  for (const float lane : lanes) start = combine(start, lane);
  return start;
}

}  // namespace

Actions::Actions(std::span<const Edit> edits, uint32_t most_insertions, WordView letters)
    : edits_(edits),
      first_insertion_(static_cast<Action>(
          std::ranges::lower_bound(edits, Edit(Operation::kInsert)) - edits.begin())),
      most_insertions_(most_insertions),
      letters_(letters) {}

bool Actions::knows(char32_t symbol) const {
  return letters_.empty() || std::ranges::binary_search(letters_, text::lower_symbol(symbol));
}

Action Actions::find(Edit edit) const {
  const auto found = std::ranges::lower_bound(edits_, edit);
  return static_cast<Action>(found != edits_.end() && *found == edit ? found - edits_.begin()
                                                                     : std::ssize(edits_));
}

void Actions::normalize(Place place, std::span<float> scores) const {
  constexpr float kLowest = -80;  // e^-80 is near the least normal float
  const auto set_forbidden = [&](float value) {
    if (place.at_end) std::ranges::fill(scores.subspan(kCopy, first_insertion_ - kCopy), value);
    if (!place.at_end) scores[kEnd] = value;
    if (!place.at_capital) scores[kLower] = value;
    if (place.must_copy) std::ranges::fill(scores.subspan(kCopy + 1), value);
    if (!place.may_insert) std::ranges::fill(scores.subspan(first_insertion_), value);
  };
  set_forbidden(-1e30F);
  const float best =
      fold(scores, -1e30F, [](float one, float other) { return one > other ? one : other; });
  for (float &score : scores) score = score - best > kLowest ? score - best : kLowest;
  for (float &score : scores) score = exponential(score);
  set_forbidden(0);
  const float scale = 1 / fold(scores, 0, std::plus());
  for (float &score : scores) score *= scale;
}

}  // namespace strlearn::transducer
