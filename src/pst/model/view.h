// What a tree sees of the symbols before a position. An ordinary tree sees them all, nearest first.
//
// Distant relatives of a protein keep few runs of equal residues, but they do keep patterns such as
// "oily two back, charged five back". A view looks only at some offsets, and only at each residue's
// class. With the offsets 2 and 5, and the classes LVIM and KR, the context after ...KAGLT is
// {LVIM, KR}, and so is that after ...RWEVS.
#pragma once

#include <array>
#include <span>

#include "pst/model/substitution.h"

namespace strlearn::pst {

struct View {
  static constexpr size_t kDepth = 8;
  static constexpr size_t kMostViews = 64;

  // The symbol of a context at this depth, from 0. `position` has at least offsets.back() symbols
  // before it, of which the nearest `letters` are no gap or boundary. Further back, every symbol is
  // taken for that marker, so nothing is seen across it.
  Symbol symbol_at(const Symbol *position, size_t letters, size_t depth) const {
    const Symbol symbol = *(position - std::min<size_t>(offsets[depth], letters + 1));
    return symbol < kFirstLetter ? symbol : kFirstLetter + classes[symbol - kFirstLetter];
  }

  bool is_valid() const {
    return offsets[0] > 0 && std::ranges::is_sorted(offsets) &&
           std::ranges::max(classes) < kResidues;
  }

  std::array<uint8_t, kDepth> offsets;  // ascending
  std::array<uint8_t, kResidues> classes;
};

// The `letters` of View::symbol_at() for the position after `history`.
inline size_t count_last_letters(std::span<const Symbol> history) {
  size_t letters = 0;
  while (letters < history.size() && history[history.size() - 1 - letters] > kBoundary) ++letters;
  return letters;
}

}  // namespace strlearn::pst
