#include "paradigm/query/analogy.h"

#include <algorithm>

namespace strlearn::paradigm {

// Takes the longest common substring, and then the same on each side of it.
void Analogy::align(WordView from, WordView to) {
  blocks_.clear();
  gaps_.assign(1, {0, from.size(), 0, to.size()});
  while (!gaps_.empty()) {
    const Gap gap = gaps_.back();
    gaps_.pop_back();
    Block best = {0, 0, 0};
    for (size_t left = gap.from_begin; left + best.size < gap.from_end; ++left) {
      for (size_t right = gap.to_begin; right + best.size < gap.to_end; ++right) {
        if (from[left] != to[right] || from[left + best.size] != to[right + best.size]) continue;
        const size_t size = common_prefix(from.substr(left, gap.from_end - left),
                                          to.substr(right, gap.to_end - right));
        if (size > best.size) best = {left, right, size};
        if (left + best.size >= gap.from_end) break;
      }
    }
    if (best.size == 0) continue;
    blocks_.push_back(best);
    gaps_.push_back({gap.from_begin, best.from, gap.to_begin, best.to});
    gaps_.push_back({best.from + best.size, gap.from_end, best.to + best.size, gap.to_end});
  }
  std::ranges::sort(blocks_, {}, &Block::from);
  from_pattern_.clear();
  to_pattern_.clear();
  Block done = {0, 0, 0};
  for (const Block &block : blocks_) {
    from_pattern_.append(from.substr(done.from, block.from - done.from)).push_back(kVariable);
    to_pattern_.append(to.substr(done.to, block.to - done.to)).push_back(kVariable);
    done = {block.from + block.size, block.to + block.size, 0};
  }
  from_pattern_.append(from.substr(done.from));
  to_pattern_.append(to.substr(done.to));
}

// The weights were chosen by cross-validation on training tables of seven languages.
double Analogy::resemblance(WordView from) const {
  const auto capped = [](size_t length) {
    return static_cast<double>(std::min<size_t>(length, 4));
  };
  const auto variables = static_cast<double>(blocks_.size());
  double sum = 0;
  for (size_t index = 0; index < blocks_.size(); ++index) {
    const Block &block = blocks_[index];
    const WordView known = from.substr(block.from, block.size);
    const WordView value = matcher_.values()[index];
    sum +=
        (index + 1 == blocks_.size() ? 0.7 : 0.5 / variables) * capped(common_suffix(known, value));
    sum +=
        (block.from + block.to > 0 ? 0.5 : 0.1) / variables * capped(common_prefix(known, value));
    if (known.size() != value.size()) sum -= 0.4;
  }
  const double matched = static_cast<double>(from_pattern_.size()) - variables;
  const double invented = static_cast<double>(to_pattern_.size()) - variables;
  return sum + 0.15 * matched - 0.3 * invented - 0.9 * variables;
}

std::optional<double> Analogy::solve(WordView from, WordView to, WordView form, Word &answer) {
  constexpr size_t kMaxWays = 64;
  constexpr size_t kLongest = 100;
  if (std::max(from.size(), to.size()) > kLongest) return std::nullopt;
  align(from, to);
  std::optional<double> best;
  bool fits = matcher_.start(from_pattern_, form);
  for (size_t way = 0; fits && way < kMaxWays; fits = matcher_.next(), ++way) {
    const double score = resemblance(from);
    if (best && score <= *best) continue;
    best = score;
    best_.assign(matcher_.values().begin(), matcher_.values().end());
  }
  if (best) generate(to_pattern_, best_, answer);
  return best;
}

}  // namespace strlearn::paradigm
