#include "align/copy_aligner.h"

#include <algorithm>

#include "text/letter_case.h"

namespace strlearn::align {
namespace {

// A lone copy must still pay, since Arabic roots are single letters. The charge for a skipped
// symbol prefers the copies that come first. Chosen on held-out inflections of eight languages.
constexpr int32_t kCopy = 100;
constexpr int32_t kRun = 60;
constexpr int32_t kSkip = 1;

}  // namespace

std::span<const CopyAligner::Copy> CopyAligner::align(text::WordView source,
                                                      text::WordView target) {
  const size_t width = target.size() + 1;
  scores_.assign((source.size() + 1) * width, {0, 0});
  const auto at = [&](size_t from, size_t to) -> Scores & { return scores_[from * width + to]; };
  const auto with_copy = [&](size_t from, size_t to) {
    const bool matches =
        source[from] == target[to] || text::lower_symbol(source[from]) == target[to];
    return matches ? kCopy + at(from + 1, to + 1).in_run : INT32_MIN / 2;
  };
  for (size_t from = source.size(); from-- > 0;) {
    for (size_t to = target.size(); to-- > 0;) {
      const int32_t skipping =
          std::max(0, std::max(at(from + 1, to).in_gap, at(from, to + 1).in_gap) - kSkip);
      at(from, to) = {std::max(skipping, with_copy(from, to)),
                      std::max(skipping, with_copy(from, to) - kRun)};
    }
  }
  copies_.clear();
  bool in_run = true;
  for (uint32_t from = 0, to = 0; from < source.size() && to < target.size();) {
    const int32_t best = in_run ? at(from, to).in_run : at(from, to).in_gap;
    in_run = best == with_copy(from, to) - (in_run ? 0 : kRun);
    if (best == 0 && !in_run) break;
    if (in_run) {
      copies_.push_back({from++, to++});
    } else {
      ++(at(from, to + 1).in_gap - kSkip == best ? to : from);
    }
  }
  return copies_;
}

}  // namespace strlearn::align
