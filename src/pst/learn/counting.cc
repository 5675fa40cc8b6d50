#include "pst/learn/counting.h"

#include <algorithm>
#include <cmath>

#include "pst/learn/threshold.h"

namespace strlearn::pst {

Candidacy::Candidacy(const CandidateBounds &bounds, const corpus::SymbolText &text)
    : bounds_(bounds) {
  if (bounds.min_probability > 0) windows_.emplace(corpus::run_lengths(text));
  if (bounds.extend_deterministic && bounds.max_depth == kUnboundedDepth) {
    // Every substring is a candidate, so refuse long before a quadratic number fills the memory.
    max_nodes_ = std::min(kMaxContexts, (size_t{1} << 22U) + 8 * text.size());
  }
}

uint32_t Candidacy::min_count(uint32_t depth) const {
  if (!windows_) return bounds_.min_count;
  const double needed = bounds_.min_probability * static_cast<double>(windows_->count(depth));
  return std::max(bounds_.min_count, static_cast<uint32_t>(std::min<double>(
                                         std::ceil(needed * (1 - kTolerance)), UINT32_MAX)));
}

CountTree count_candidates(const corpus::SymbolText &text, const CandidateBounds &bounds,
                           size_t threads, Monitor &monitor) {
  // About what sorting the suffixes costs.
  constexpr uint32_t kMaxMoves = 40;
  const Candidacy candidacy(bounds, text);
  std::optional<CountTree> tree = count_by_partition(text, candidacy, kMaxMoves, threads, monitor);
  if (!tree) tree = count_by_suffix_array(text, candidacy, monitor);
  link_edges(*tree, threads);
  return std::move(*tree);
}

}  // namespace strlearn::pst
