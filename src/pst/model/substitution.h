// Smoothing for proteins: a residue seen after a context speaks for the residues that often replace
// it. If only I was seen, then V and L are far likelier than D.
//
// A share `weight` of each residue's probability goes to what it turns into in related proteins, as
// BLOSUM62 has it (Henikoff and Henikoff 1992).
#pragma once

#include <array>

#include "pst/model/tree.h"

namespace strlearn::pst {

inline constexpr size_t kResidues = 20;

// Entry [seen][other] is the part of the first's share that the second gets. Rows sum to 1.
using SubstitutionMatrix = std::array<std::array<double, kResidues>, kResidues>;
SubstitutionMatrix substitution_matrix(double weight);

// The linked tree with its shares so spread. Every context then has an edge for every residue.
Tree substitute(const Tree &tree, double weight);

}  // namespace strlearn::pst
