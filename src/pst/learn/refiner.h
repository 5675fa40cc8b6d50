// Grows the tree below one bucket by most-significant-digit radix partitioning.
//
// A node owns the positions that its context precedes. Splitting them by one more symbol to the
// left gives its children, and a group too small to be a candidate is never looked at again. Each
// position carries a window of its context, so the text is read once for every window's length.
#pragma once

#include <array>
#include <atomic>
#include <cstring>
#include <span>
#include <vector>

#include "pst/learn/counting.h"
#include "pst/learn/histogram.h"

namespace strlearn::pst {

// What the refiners of one text have spent together.
struct PartitionBudget {
  uint64_t max_moves;
  std::atomic<uint64_t> moves = 0;
  std::atomic<size_t> nodes = 0;

  bool exhausted() const { return moves > max_moves; }
};

template <typename Stored>
class Refiner {
 public:
  Refiner(std::span<const Stored> text, Symbol width, const Candidacy &candidacy,
          PartitionBudget &budget, Monitor &monitor)
      : text_(text),
        candidacy_(candidacy),
        budget_(budget),
        monitor_(monitor),
        histogram_(width),
        cursors_(width) {}

  // Adds the bucket's own node to `tree`, then, if `grow`, its subtree. `node` has its symbol and
  // depth. Stops early if the budget runs out.
  void refine(std::span<const uint32_t> positions, CountTree::Node node, bool grow, CountTree &tree) {
    node.witness = positions.front();
    if (!grow) {
      histogram_.fill(positions, [this](uint32_t position) { return text_[position]; });
      histogram_.drain_into(tree, node);
      tree.nodes.push_back(node);
      return;
    }
    ensure_size(items_, 2 * positions.size());
    half_ = positions.size();
    window_depth_ = node.depth;
    load_items(positions);
    add_node(node, 0, half_, tree);
    while (!pending_.empty() && !budget_.exhausted()) {
      const Pending next = pending_.back();
      pending_.pop_back();
      split(next, tree);
      if (moves_ > kReportInterval || nodes_ > kReportInterval) report();
    }
    pending_.clear();
    report();
  }

 private:
  static constexpr uint32_t kWindow = 12 / sizeof(Stored) - 1;
  static constexpr size_t kLookAhead = 24;
  static constexpr size_t kReportInterval = size_t{1} << 18U;

  struct Item {
    std::array<Stored, kWindow> window;  // in the order of the text
    Stored next;
    uint32_t position;
  };
  static_assert(sizeof(Item) == 16);

  // A node whose children are still to be found. Its items lie in one half of items_, and
  // splitting moves them to the same place in the other.
  struct Pending {
    uint32_t node;
    size_t begin;
  };
  struct Group {
    Symbol symbol;
    uint32_t size;
  };

  void load_window(Item &item, uint32_t depth) const {
    std::memcpy(item.window.data(), &text_[item.position - depth - kWindow], sizeof item.window);
  }

  void load_items(std::span<const uint32_t> positions) {
    for (size_t index = 0; index < positions.size(); ++index) {
      const uint32_t ahead = positions[std::min(index + kLookAhead, positions.size() - 1)];
      __builtin_prefetch(&text_[ahead]);
      __builtin_prefetch(&text_[ahead - window_depth_ - kWindow]);
      Item &item = items_[index];
      item.position = positions[index];
      item.next = text_[item.position];
      load_window(item, window_depth_);
    }
  }

  void add_node(CountTree::Node node, size_t begin, size_t size, CountTree &tree) {
    histogram_.fill(std::span<const Item>(&items_[begin], size),
                    [](const Item &item) { return item.next; });
    histogram_.drain_into(tree, node);
    if (node.degree == 0 && node.depth > window_depth_) return;
    node.witness = items_[begin].position;
    if (candidacy_.extends(node)) pending_.push_back({static_cast<uint32_t>(tree.nodes.size()), begin});
    tree.nodes.push_back(node);
    ++nodes_;
  }

  void split(Pending pending, CountTree &tree) {
    const CountTree::Node parent = tree.nodes[pending.node];
    const std::span<Item> items(&items_[pending.begin], parent.count);
    const uint32_t used = (parent.depth - window_depth_) % kWindow;
    if (used == 0 && parent.depth > window_depth_) {
      for (Item &item : items) load_window(item, parent.depth);
    }
    const uint32_t slot = kWindow - 1 - used;
    moves_ += items.size();

    histogram_.fill(std::span<const Item>(items), [slot](const Item &item) { return item.window[slot]; });
    groups_.clear();
    histogram_.drain([this](Symbol symbol, uint32_t size) { groups_.push_back({symbol, size}); });
    const uint32_t min_count = candidacy_.min_count(parent.depth + 1);
    const auto is_candidate = [&](const Group &group) {
      return group.symbol != kGap && group.size >= min_count;
    };
    if (std::ranges::none_of(groups_, is_candidate)) return;

    size_t begin = groups_.size() == 1 ? pending.begin : scatter(items, slot);
    const size_t first_pending = pending_.size();
    for (const Group &group : groups_) {
      if (is_candidate(group)) {
        add_node({pending.node, group.symbol, parent.depth + 1, 0, 0, 0, 0}, begin, group.size, tree);
      }
      begin += group.size;
    }
    std::reverse(pending_.begin() + static_cast<ptrdiff_t>(first_pending), pending_.end());
  }

  // Moves items to the other half in the order of groups_. Returns where they start.
  size_t scatter(std::span<const Item> items, uint32_t slot) {
    const auto from = static_cast<size_t>(items.data() - items_.data());
    const size_t to = from < half_ ? from + half_ : from - half_;
    uint32_t *cursors = cursors_.data();
    uint32_t offset = 0;
    for (const Group &group : groups_) cursors[group.symbol] = std::exchange(offset, offset + group.size);
    Item *target = &items_[to];
    for (const Item &item : items) target[cursors[item.window[slot]]++] = item;
    return to;
  }

  void report() {
    budget_.moves += std::exchange(moves_, 0);
    check_tree_size(budget_.nodes += std::exchange(nodes_, 0), 0, candidacy_.max_nodes());
    monitor_.poll();
  }

  std::span<const Stored> text_;
  const Candidacy &candidacy_;
  PartitionBudget &budget_;
  Monitor &monitor_;
  Histogram histogram_;
  std::vector<uint32_t> cursors_;
  std::vector<Group> groups_;
  std::vector<Pending> pending_;
  Array<Item> items_;
  size_t half_ = 0;
  uint32_t window_depth_ = 0;  // the depth at which windows were first loaded
  size_t moves_ = 0;
  size_t nodes_ = 0;
};

}  // namespace strlearn::pst
