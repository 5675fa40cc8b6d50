#include "suffix/suffix_tree.h"

#include <algorithm>
#include <vector>

#include "suffix/suffix_array.h"

namespace strlearn::suffix {
namespace {

struct SuffixLengths {
  uint32_t shared;  // with the suffix before it in the array
  uint32_t whole;   // up to the next gap
};

// By position. Each suffix shares at least one symbol fewer than the one that starts before it.
Array<SuffixLengths> measure_suffixes(std::span<const Symbol> text,
                                      std::span<const uint32_t> suffixes) {
  Array<SuffixLengths> lengths(text.size());
  for (size_t rank = 0; rank < suffixes.size(); ++rank)
    lengths[suffixes[rank]].shared = suffixes[rank == 0 ? 0 : rank - 1];
  uint32_t shared = 0;
  for (size_t position = 0; position < text.size(); ++position) {
    const uint32_t before = lengths[position].shared;
    while (text[position + shared] != kGap && text[position + shared] == text[before + shared])
      ++shared;
    lengths[position].shared = shared;
    shared -= std::min(shared, 1U);
  }
  uint32_t whole = 0;
  for (size_t position = text.size(); position-- > 0;) {
    lengths[position].whole = whole = text[position] == kGap ? 0 : whole + 1;
  }
  return lengths;
}

}  // namespace

SuffixTree::SuffixTree(Array<Symbol> text, Symbol width, Monitor &monitor, uint32_t max_depth) {
  corpus::SymbolText whole = {std::move(text), width};
  suffixes_ = sort_suffixes(whole);
  text_ = std::get<Array<uint32_t>>(std::move(whole.symbols));
  monitor.poll();
  build_nodes(max_depth, monitor);
  link_nodes();
}

// The stack holds the path to the last suffix. A node is finished when the next suffix leaves it.
void SuffixTree::build_nodes(uint32_t max_depth, Monitor &monitor) {
  struct Open {
    uint32_t depth;
    uint32_t begin;
    size_t first_orphan;
  };
  const Array<SuffixLengths> lengths = measure_suffixes(text_, suffixes_);
  monitor.poll();
  nodes_.reserve(2 * text_.size() + 1);
  children_.reserve(2 * text_.size());
  std::vector<Open> path = {{0, 0, 0}};
  std::vector<uint32_t> orphans;
  const auto finish = [&](uint32_t end) {
    const Open open = path.back();
    path.pop_back();
    const auto node = static_cast<uint32_t>(nodes_.size());
    nodes_.push_back({open.depth, node, open.begin, end, suffixes_[open.begin],
                      static_cast<uint32_t>(children_.size()), node, node});
    for (const uint32_t orphan : std::span(orphans).subspan(open.first_orphan)) {
      nodes_[orphan].parent = node;
      children_.push_back({text_[nodes_[orphan].start + open.depth], orphan});
    }
    orphans.resize(open.first_orphan);
    orphans.push_back(node);
    return open.begin;
  };
  const auto size = static_cast<uint32_t>(suffixes_.size());
  for (uint32_t rank = 0; rank < size; ++rank) {
    constexpr uint32_t kAhead = 16;
    const uint32_t coming = suffixes_[std::min(rank + kAhead, size - 1)];
    __builtin_prefetch(&lengths[coming]);
    __builtin_prefetch(&text_[coming]);
    const uint32_t shared = std::min(lengths[suffixes_[rank]].shared, max_depth);
    const uint32_t whole = std::min(lengths[suffixes_[rank]].whole, max_depth);
    while (path.back().depth > shared) {
      const uint32_t begin = finish(rank);
      if (path.back().depth < shared) path.push_back({shared, begin, orphans.size() - 1});
    }
    if (whole > path.back().depth) path.push_back({whole, rank, orphans.size()});
  }
  while (!path.empty()) finish(size);
  nodes_.push_back({.first_child = static_cast<uint32_t>(children_.size())});
}

// Parents first. Jumps have the lengths of skew-binary digits, which makes climbing logarithmic.
void SuffixTree::link_nodes() {
  Array<uint32_t> levels(size());
  levels[root()] = 0;
  for (uint32_t index = root(); index-- > 0;) {
    Node &node = nodes_[index];
    const Node &parent = nodes_[node.parent];
    node.jump = node.parent;
    if (children(index).empty()) continue;
    levels[index] = levels[node.parent] + 1;
    const uint32_t further = nodes_[parent.jump].jump;
    if (levels[node.parent] - levels[parent.jump] == levels[parent.jump] - levels[further])
      node.jump = further;

    uint32_t link = parent.link;
    while (nodes_[link].depth + 1 < node.depth)
      link = child(link, text_[node.start + 1 + nodes_[link].depth]);
    node.link = link;
  }
}

uint32_t SuffixTree::child(uint32_t node, Symbol symbol) const {
  const std::span<const Child> all = children(node);
  const auto found = std::ranges::lower_bound(all, symbol, {}, &Child::symbol);
  return found != all.end() && found->symbol == symbol ? found->node : kNone;
}

uint32_t SuffixTree::locate_prefix(uint32_t node, uint32_t length) const {
  if (length == 0) return root();
  while (nodes_[nodes_[node].parent].depth >= length) {
    const uint32_t jump = nodes_[node].jump;
    node = nodes_[jump].depth >= length ? jump : nodes_[node].parent;
  }
  return node;
}

}  // namespace strlearn::suffix
