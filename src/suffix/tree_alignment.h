// Suffix tree alignment (Satta and Henderson 1997, Algorithm 1): pairs each factor u of one text
// with h(u) in another, where h maps symbol to symbol.
//
// Aligning accbacac with acacba under the identity links the node "cac" to cac, and the node
// "accbacac" to ac, the longest prefix of it that the other text has. Each suffix is matched from
// where the one before it ended, through a suffix link, so the matching takes linear time.
#pragma once

#include "suffix/suffix_tree.h"

namespace strlearn::suffix {

// The image of the first `length` symbols of a node's string ends at `node` of the other tree, or
// on the edge above it. No longer prefix has an image there. Where the paper splits an edge at
// the last match, `length` is less than the node's depth.
struct AlignmentLink {
  uint32_t node;
  uint32_t length;
};

// A link for each node of `tree`, which may be `other` itself. `mapping` is h, by symbol; a gap in
// it means that the symbol has no image.
Array<AlignmentLink> align_trees(const SuffixTree &tree, const SuffixTree &other,
                                 std::span<const Symbol> mapping);

}  // namespace strlearn::suffix
