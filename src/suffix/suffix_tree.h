// The suffix tree of many strings, built from their suffix array in linear time.
//
// A node is a range of the array: the occurrences of its string. Every suffix ends at a node, and
// none runs past a gap, so equal strings share their nodes and need no end markers.
#pragma once

#include <span>

#include "base/array.h"
#include "base/monitor.h"
#include "corpus/symbol_text.h"

namespace strlearn::suffix {

class SuffixTree {
 public:
  static constexpr uint32_t kNone = UINT32_MAX;

  struct Node {
    uint32_t depth;
    uint32_t parent;  // the root is its own
    uint32_t begin;   // its suffixes, by rank
    uint32_t end;
    uint32_t start;  // a position where its string occurs
    uint32_t first_child;
    uint32_t link;  // its string less the first symbol; only for nodes with children
    uint32_t jump;  // a distant ancestor

    uint32_t count() const { return end - begin; }
  };
  struct Child {
    Symbol symbol;
    uint32_t node;
  };

  // The text must end with a gap, and every symbol must be below `width`. Each suffix is
  // cut off at `max_depth`.
  SuffixTree(Array<Symbol> text, Symbol width, Monitor &monitor, uint32_t max_depth = kNone);

  std::span<const Symbol> text() const { return text_; }
  std::span<const uint32_t> suffixes() const { return suffixes_; }

  // Nodes are in post-order, so the root is last.
  uint32_t size() const { return static_cast<uint32_t>(nodes_.size() - 1); }
  uint32_t root() const { return size() - 1; }
  const Node &operator[](uint32_t node) const { return nodes_[node]; }

  // In order of symbol, and so of rank.
  std::span<const Child> children(uint32_t node) const {
    return {children_.data() + nodes_[node].first_child,
            children_.data() + nodes_[node + 1].first_child};
  }
  // kNone if no edge starts with the symbol.
  uint32_t child(uint32_t node, Symbol symbol) const;

  // The node at or just below the first `length` symbols of a node's string. Takes O(log n) steps.
  uint32_t locate_prefix(uint32_t node, uint32_t length) const;

 private:
  void build_nodes(uint32_t max_depth, Monitor &monitor);
  void link_nodes();

  Array<Symbol> text_;
  Array<uint32_t> suffixes_;
  Array<Node> nodes_;  // and one more, which ends the root's children
  Array<Child> children_;
};

}  // namespace strlearn::suffix
