// Which of a lemma's known forms the transducer is shown, in training and in a query alike.
#pragma once

#include <algorithm>

#include "paradigm/model/cell_catalog.h"
#include "transducer/features.h"

namespace strlearn::paradigm {

// A longer lemma or form is left to the paradigms: aligning takes time in the square of the length.
inline constexpr size_t kLongestTransduced = 200;

// A hint is of the kind of its cell. Its distance is how many tags would have to change.
inline transducer::Hint make_hint(const CellCatalog &cells, uint32_t tags,
                                  transducer::ScriptView script, std::span<const uint32_t> wanted) {
  const std::span<const uint32_t> own = cells.singles(tags);
  const auto shared = std::ranges::count_if(
      own, [&](uint32_t tag) { return std::ranges::binary_search(wanted, tag); });
  return {script, tags,
          static_cast<uint32_t>(std::max(std::ssize(own), std::ssize(wanted)) - shared)};
}

inline void keep_nearest(std::vector<transducer::Hint> &hints) {
  constexpr size_t kMostHints = 6;
  std::ranges::sort(hints, {}, [](const transducer::Hint &hint) {
    return std::tuple(hint.distance, hint.kind, hint.script.data());
  });
  hints.resize(std::min(hints.size(), kMostHints));
}

}  // namespace strlearn::paradigm
