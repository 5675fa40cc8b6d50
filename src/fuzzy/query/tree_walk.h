// Finds the words of one prefix tree whose edits and rarity together cost no more than a threshold.
//
// Each node has a column of the table of a weighted edit distance: lane k holds the least cost of
// turning the node's prefix into the first k observed symbols. A child's column follows from its
// parent's, and for edits of two letters its grandparent's, in a few vector instructions. With
// "teh" observed, every edit costing 25 and a threshold of 40, beyond which a cost is a dot:
//
//   symbols read   0   1   2   3
//   (root)         0  25   .   .
//   t             25   0  25   .
//   th             .  25  25  25     "h" missing; "e" for "h"; "e" extra, and then "h" read
//   the            .   .  25  25     lane 3 is "eh" for "he", from lane 1 of "t": a word, at 25
//   thi            .   .   .   .     dead, with all the words below it
//
// A node's budget is the threshold less the rarity of the commonest word below it. Two lower bounds
// prune a child: a cheap one from its letter alone, in list_children(), and a dearer one that also
// looks at the letters below it, in expand_children().
//
// There are two walks, down the tree and down that of the reversed words. Each may spend only its
// share of a budget on the half of the input that it reads first; bounded_search.h shows why that
// loses no word. cost_tables.h has the layout of the rows of edits, and model.h that of a node:
// every word ends in a leaf, whose `next` is the word's number.
//
// Whether a child survives is close to a coin toss, and a depth-first walk pays a mispredicted
// branch for each. This one goes a level at a time. It writes every child to the end of a list, and
// adds 1 or 0 to the list's size, so the work on one child never waits for another, nor for memory.
#pragma once

#include "fuzzy/query/cost_tables.h"

namespace strlearn::fuzzy {

// A word, with lower bounds on its costs.
struct Match {
  uint32_t word;
  uint8_t cost;  // of its edits
  uint8_t rarity;
  uint8_t total;  // with the cost of its rarity
};

// What each rarity takes from a score, as a cost.
using RarityCosts = std::array<uint8_t, UINT8_MAX + 1>;

struct CostLimits {
  unsigned threshold = 0;  // on edits and rarity together; below kNever
  unsigned ceiling = 0;    // on edits alone, however common the word
  uint8_t first_half = 0;  // on the half that is read first, if that is less than its share
  bool is_alone = false;   // without a walk in the other direction, so that its share is all
};

// A reversed walk has the same lanes, and runs from the last to lane 0. Holds scratch memory, so
// each thread needs its own.
template <size_t Size, bool Reversed>
class TreeWalk {
 public:
  using Column = Lanes<Size>;

  TreeWalk(const Model &model, const CostTables<Size> &tables, const RarityCosts &rarity_costs)
      : tree_(model.tree(Reversed).data()),
        tables_(tables),
        rarity_costs_(rarity_costs),
        most_children_(model.letters() + 1) {}

  // Adds to `matches`. Counts down `steps_left`, and leaves nodes out once that is used up.
  void run(const CostLimits &limits, size_t &steps_left, std::vector<Match> &matches) {
    assert(limits.threshold < kNever);
    threshold_ = limits.threshold;
    ceiling_ = limits.ceiling;
    set_lane_limits(limits);
    extras_[0] = by_end(tables_.rows() + RowLayout::kExtra, 1);
    extras_[1] = extras_[0] + moved<1>(extras_[0]);
    Column root = Column::all(kNever);
    root[Reversed ? tables_.size() : 0] = 0;
    parents_.room_for(1)[0] = {with_extras(root, lane_limits_[threshold_].staying),
                               Column::all(kNever), 0,
                               static_cast<uint32_t>(tables_.layout().of_pair(0, 0)), 0};
    for (parents_.size = 1; parents_.size > 0; std::swap(parents_, next_parents_)) {
      steps_left -= std::min(steps_left, list_children(steps_left));
      children_.size = std::min(children_.size, steps_left / kStepsAnExpansion);
      steps_left -= children_.size * kStepsAnExpansion;
      expand_children(matches);
    }
  }

 private:
  // A step is the time to list one child. By profile, expanding one takes this many.
  static constexpr size_t kStepsAnExpansion = 3;

  // A live node.
  struct Parent {
    Column column;
    Column above;  // its own parent's column
    uint32_t first_child;
    uint32_t pair_rows;   // the first row of the edits of its letter together with a child's
    uint32_t least_cost;  // of the edits of any word below it
  };

  struct Child {
    Column bound;  // no path through this node, or over it, is cheaper in any lane
    uint32_t parent;
    uint32_t place;
  };

  // The items past its size may be written too.
  template <typename Item>
  struct Level {
    Item *room_for(size_t count) {
      if (count > items.size()) items.resize(count + count / 2);
      return items.data();
    }

    std::vector<Item> items;
    size_t size = 0;
  };

  // The most that each lane may hold. The lane in the middle belongs to the first half for an edit
  // that arrives in it by reading a symbol, and to the second for one that stays in it.
  struct LaneLimits {
    Column arriving;
    Column staying;
  };

  // The column after reading Count more symbols for nothing.
  template <int Count>
  static Column moved(const Column &column) {
    return column.template shifted<(Reversed ? -Count : Count)>(kNever);
  }

  // A row of edits that read so many symbols, by the lane in which the walk completes them.
  static Column by_end(const Column *row, size_t symbols) {
    return Reversed ? *row : Column::load(row, symbols);
  }

  // Where an edit into a child can start: the parent's column for one letter and the grandparent's
  // for two, each moved by one symbol and by two.
  struct Sources {
    explicit Sources(const Parent &parent)
        : own{moved<1>(parent.column), moved<2>(parent.column)},
          above{moved<1>(parent.above), moved<2>(parent.above)} {}

    Column read(const Column *letter_rows, const Column *pair_rows) const {
      return (own[0] + by_end(letter_rows, 1))
          .least(own[1] + by_end(letter_rows + 1, 2))
          .least((above[0] + by_end(pair_rows, 1)).least(above[1] + by_end(pair_rows + 1, 2)));
    }

    std::array<Column, 2> own;
    std::array<Column, 2> above;
  };

  // The shares of the two walks add up to one less than the budget, so that no word escapes both.
  // Words differ more at their start than at their end, so the forward walk has the larger: 11/16
  // visited the fewest nodes in English.
  void set_lane_limits(const CostLimits &limits) {
    const size_t middle = tables_.size() / 2;
    LaneLimits second_half{};  // kNever in its lanes, else 0
    for (size_t lane = 0; lane < Size; ++lane) {
      const bool is_first = Reversed ? lane >= middle : lane < middle;
      second_half.arriving[lane] = is_first || lane == middle ? 0 : kNever;
      second_half.staying[lane] = is_first ? 0 : kNever;
    }
    for (unsigned left = 0; left <= threshold_; ++left) {
      const unsigned budget = std::min(left, ceiling_);
      const unsigned forward = limits.is_alone ? budget : budget * 11 / 16;
      // The forward walk takes the first halves that cost up to `forward`. Any other costs at least
      // one more, which leaves this for its second half.
      const unsigned own = Reversed ? std::max(budget - forward, 1U) - 1 : forward;
      const Column share = Column::all(std::min(limits.first_half, static_cast<uint8_t>(own)));
      const Column all = Column::all(static_cast<uint8_t>(budget));
      lane_limits_[left] = {all.least(share | second_half.arriving),
                            all.least(share | second_half.staying)};
    }
  }

  // Adds the ways through extra symbols, and drops the lanes that are past their limit.
  Column with_extras(Column column, const Column &limit) const {
    column = column.within(limit);
    column = column.least(moved<1>(column) + extras_[0]).within(limit);
    for (Column more = moved<2>(column) + extras_[1]; more.any_within(limit);
         more = moved<2>(more) + extras_[1]) {
      more = more.within(limit);
      column = column.least(more);
    }
    return column;
  }

  // Lists the children that an edit could reach, or pass over, within their limits. Stops at about
  // `most`, and returns how many it looked at.
  size_t list_children(size_t most) {
    // These rows also count an edit of two letters that only begins with the child's.
    constexpr auto kBeginning = Reversed ? RowLayout::kOrLast : RowLayout::kOrFirst;
    // Stores of bytes may alias any member, so what the loop reads is copied first.
    const Column *rows = tables_.rows();
    const size_t pair_step = Reversed ? tables_.layout().pair_stride() : 2;
    const unsigned threshold = threshold_;
    const Node *tree = tree_;
    const uint8_t *rarity_costs = rarity_costs_.data();
    size_t count = 0;
    size_t looked_at = 0;
    for (uint32_t number = 0; number < parents_.size && looked_at < most; ++number) {
      Child *children = children_.room_for(count + most_children_);
      const Parent &parent = parents_.items[number];
      const Column column = parent.column;
      const unsigned least_cost = parent.least_cost;
      const Sources sources(parent);
      const Column *pairs = rows + parent.pair_rows;
      for (uint32_t place = parent.first_child;; ++place) {
        const Node &node = tree[place];
        const unsigned rarity_cost = rarity_costs[node.rarity];
        if (least_cost + rarity_cost > threshold) break;  // and its siblings are rarer still
        const size_t group = group_of(node.letter);
        const Column *letter = rows + RowLayout::of_letter(group, RowLayout::kAlone);
        const LaneLimits &limit = lane_limits_[threshold - rarity_cost];
        const Column bound = sources.read(letter + kBeginning, pairs + group * pair_step)
                                 .within(limit.arriving)
                                 .least(column + letter[RowLayout::kMissing]);
        const bool is_last = node.is_last();
        children[count] = {bound, number, place};
        count += bound.any_within(limit.staying) ? 1U : 0U;
        ++looked_at;
        if (is_last) break;
      }
    }
    children_.size = count;
    return looked_at;
  }

  // The least that each lane has still to spend on any word below the node. Each unread symbol that
  // occurs nowhere below it is an edit to come: with "qz" unread and neither letter below, two are.
  // This is the admissible heuristic of an A* search.
  Column lookahead(const Node &node) const {
    Column absent = tables_.costs_of_absent(node.below);
    if (Reversed) absent = absent.template shifted<1>(0);
    return absent.template summed<Reversed>();
  }

  // Two cache lines hold the ten commonest.
  [[gnu::always_inline]] void prefetch_children(const Node &node) const {
    const auto *first = reinterpret_cast<const char *>(tree_ + (node.is_leaf() ? 0 : node.next));
    __builtin_prefetch(first);
    __builtin_prefetch(first + 64);
  }

  // Computes the column of each listed child, reports it if it is a word within the budget, and
  // keeps it as a parent if a word below it still could be.
  void expand_children(std::vector<Match> &matches) {
    const Column *rows = tables_.rows();
    const RowLayout layout = tables_.layout();
    const size_t end = Reversed ? 0 : tables_.size();
    Parent *next_parents = next_parents_.room_for(children_.size);
    const Parent *parents = parents_.items.data();
    size_t count = 0;
    for (const Child &child : std::span(children_.items).first(children_.size)) {
      const Node node = tree_[child.place];
      prefetch_children(node);
      const Parent &parent = parents[child.parent];
      const uint8_t rarity_cost = rarity_costs_[node.rarity];
      assert(rarity_cost <= threshold_);
      const unsigned budget = std::min(threshold_ - rarity_cost, ceiling_);
      const size_t group = group_of(node.letter);
      const Column *letter = rows + RowLayout::of_letter(group, RowLayout::kAlone);
      const Column *pair = rows + parent.pair_rows + group * (Reversed ? layout.pair_stride() : 2);
      const Column to_come = lookahead(node);
      // The complements make a saturating subtraction.
      const Column limit = lane_limits_[budget].staying.least(
          ~(~Column::all(static_cast<uint8_t>(budget)) + to_come));
      const Column column = with_extras(Sources(parent)
                                            .read(letter, pair)
                                            .within(lane_limits_[budget].arriving)
                                            .least(parent.column + letter[RowLayout::kMissing]),
                                        limit);
      const uint8_t cost = column[end];
      // One branch for both tests: only a leaf is a word.
      if ((cost | (node.is_leaf() ? 0U : kNever)) <= budget)
        matches.push_back({node.next, cost, node.rarity, static_cast<uint8_t>(cost + rarity_cost)});
      const size_t pair_rows = Reversed ? layout.of_pair(0, group) : layout.of_pair(group, 0);
      next_parents[count] = {column, parent.column, node.next, static_cast<uint32_t>(pair_rows),
                             (child.bound.within(limit) + to_come).lowest()};
      // By its bound, since an edit of two letters may pass over a node whose own column is dead.
      count += unsigned{child.bound.any_within(limit)} & unsigned{!node.is_leaf()};
    }
    next_parents_.size = count;
  }

  const Node *tree_;
  const CostTables<Size> &tables_;
  const RarityCosts &rarity_costs_;
  size_t most_children_;
  unsigned threshold_ = 0;
  unsigned ceiling_ = kNever;
  std::array<LaneLimits, kNever> lane_limits_{};  // by the threshold less the cost of a rarity
  std::array<Column, 2> extras_{};                // one extra symbol, and two in a row
  Level<Parent> parents_;
  Level<Child> children_;
  Level<Parent> next_parents_;
};

}  // namespace strlearn::fuzzy
