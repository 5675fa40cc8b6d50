#include "suffix/tree_alignment.h"

#include <algorithm>

namespace strlearn::suffix {
namespace {

// A point in the other tree, which moves as the suffix that it matches does.
class MatchCursor {
 public:
  MatchCursor(const SuffixTree &other, std::span<const Symbol> mapping)
      : other_(other), mapping_(mapping), above_(other.root()), below_(other.root()) {}

  // The paper's Move_link_down: matches symbol by symbol until one differs.
  AlignmentLink move_down(const Symbol *suffix) {
    while (suffix[length_] != kGap) {
      const Symbol image = mapping_[suffix[length_]];
      if (image == kGap) break;
      if (below_ == above_) {
        const uint32_t child = other_.child(above_, image);
        if (child == SuffixTree::kNone) break;
        below_ = child;
      } else if (length_ == other_[below_].depth ||
                 other_.text()[other_[below_].start + length_] != image) {
        break;
      }
      ++length_;
      if (has_reached_below()) above_ = below_;
    }
    return {below_, length_};
  }

  // The paper's Shift_link: drops the first symbol, then skips down a whole edge at a time.
  void shift(const Symbol *next_suffix) {
    if (length_ == 0) return;
    --length_;
    above_ = below_ = other_[above_].link;
    while (below_ == above_ && other_[above_].depth < length_) {
      below_ = other_.child(above_, mapping_[next_suffix[other_[above_].depth]]);
      if (has_reached_below()) above_ = below_;
    }
  }

 private:
  // Leaves have no suffix links, so the cursor stays on the edge above one.
  bool has_reached_below() const {
    return other_[below_].depth <= length_ && !other_.children(below_).empty();
  }

  const SuffixTree &other_;
  std::span<const Symbol> mapping_;
  uint32_t above_;
  uint32_t below_;  // the same as above_ when the point is that node
  uint32_t length_ = 0;
};

}  // namespace

Array<AlignmentLink> align_trees(const SuffixTree &tree, const SuffixTree &other,
                                 std::span<const Symbol> mapping) {
  const std::span<const Symbol> text = tree.text();
  Array<AlignmentLink> matches(text.size());
  MatchCursor cursor(other, mapping);
  for (size_t position = 0; position < text.size(); ++position) {
    matches[position] = cursor.move_down(&text[position]);
    cursor.shift(text.data() + position + 1);
  }

  // The paper's Move_link_up. In post-order, the node before an inner one is its last child.
  Array<AlignmentLink> links(tree.size());
  for (uint32_t node = 0; node < tree.size(); ++node) {
    const AlignmentLink deeper =
        tree.children(node).empty() ? matches[tree[node].start] : links[node - 1];
    const uint32_t depth = tree[node].depth;
    links[node] = deeper.length <= depth
                      ? deeper
                      : AlignmentLink{other.locate_prefix(deeper.node, depth), depth};
  }
  return links;
}

}  // namespace strlearn::suffix
