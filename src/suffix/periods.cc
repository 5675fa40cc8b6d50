// A word's smallest period is its length less that of its longest border, a proper prefix that is
// also a suffix: "abaab" has the border "ab", and so the period 3.
//
// The paper finds borders with the failure function of Morris and Pratt on a depth-first walk. Its
// steps are amortised along one word but not over a tree, where every child of a node could pay for
// the same long chain of failures. So each depth here lists what every symbol would make of the
// longest border (Simon 1994). For "abaab" the list is {a: 3}, as "abaaba" has the border "aba".
// A symbol that is not listed leaves no border. A list has no more entries than the alphabet has
// symbols, nor than about the logarithm of the word's length.

#include "suffix/periods.h"

#include <utility>
#include <vector>

namespace strlearn::suffix {
namespace {

// The borders of the prefixes of one word, which grows and shrinks at its end.
class BorderStack {
 public:
  size_t length() const { return prefixes_.size() - 1; }

  // Returns the length of the new word's longest border.
  uint32_t push(Symbol symbol) {
    uint32_t border = 0;
    for (size_t entry = prefixes_.back().first_entry; entry < entries_.size(); ++entry) {
      if (entries_[entry].symbol == symbol) border = entries_[entry].border;
    }
    prefixes_.push_back({symbol, entries_.size()});
    // The border grows by the symbol that follows it. Other symbols act as they do on the border.
    const Prefix after = prefixes_[border + 1];
    for (size_t entry = prefixes_[border].first_entry; entry < after.first_entry; ++entry) {
      if (const Entry kept = entries_[entry]; kept.symbol != after.last) entries_.push_back(kept);
    }
    entries_.push_back({after.last, border + 1});
    return border;
  }

  void pop() {
    entries_.resize(prefixes_.back().first_entry);
    prefixes_.pop_back();
  }

 private:
  struct Entry {
    Symbol symbol;
    uint32_t border;
  };
  struct Prefix {
    Symbol last;
    size_t first_entry;
  };

  std::vector<Entry> entries_;
  std::vector<Prefix> prefixes_ = {{kGap, 0}};
};

}  // namespace

Array<uint32_t> smallest_periods(std::span<const uint32_t> parents, std::span<const Symbol> symbols,
                                 uint32_t root) {
  constexpr uint32_t kNoNode = UINT32_MAX;
  Array<uint32_t> unvisited_child(parents.size(), kNoNode);
  Array<uint32_t> next_sibling(parents.size());
  for (uint32_t node = 0; node < parents.size(); ++node) {
    if (node != root) next_sibling[node] = std::exchange(unvisited_child[parents[node]], node);
  }
  Array<uint32_t> periods(parents.size(), 1);
  BorderStack word;
  for (uint32_t node = root; node != root || unvisited_child[root] != kNoNode;) {
    const uint32_t child = unvisited_child[node];
    if (child == kNoNode) {
      word.pop();
      node = parents[node];
      continue;
    }
    unvisited_child[node] = next_sibling[child];
    const uint32_t border = word.push(symbols[child]);
    periods[child] = static_cast<uint32_t>(word.length()) - border;
    node = child;
  }
  return periods;
}

}  // namespace strlearn::suffix
