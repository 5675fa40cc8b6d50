// Finds the words of one prefix tree whose cost and rarity are within an allowance.
//
// Whether a child is worth visiting is close to a coin toss, and a depth-first walk pays a missed
// branch for each. This one goes a level at a time. It writes every child to a list and thins the
// list afterwards, so the work on one child never waits for another, nor for memory.
#pragma once

#include "fuzzy/query/cost_tables.h"
#include "fuzzy/query/sieve.h"

namespace strlearn::fuzzy {

// A word, and a bound on its cost without its rarity.
struct Reached {
  uint32_t word;
  uint8_t cost;
  uint8_t rarity_cost;
};

// Lane k of a column is the place after k symbols: a reversed walk runs from the last lane to 0.
// Holds scratch memory, so each thread needs its own.
template <size_t Size, bool Reversed>
class TreeWalk {
 public:
  using Column = Lanes<Size>;
  using RarityCosts = std::array<uint8_t, UINT8_MAX + 1>;

  TreeWalk(const Model &model, const CostTables<Size> &tables, const RarityCosts &rarity_costs)
      : tree_(model.tree(Reversed).data()),
        tables_(tables),
        rarity_costs_(rarity_costs),
        widest_(model.letters() + 1) {}

  // The half of the input that is read first may cost its share of the allowance, and `head` at
  // most. However common a word is, it may cost no more than `ceiling`.
  void run(unsigned allowance, uint8_t ceiling, uint8_t head, std::vector<Reached> &reached) {
    allowance_ = allowance;
    ceiling_ = ceiling;
    set_limits(head);
    extras_[0] = edit(tables_.rows() + RowLayout::kExtra, 1);
    extras_[1] = extras_[0] + moved<1>(extras_[0]);
    Column root = Column::all(kNever);
    root[Reversed ? tables_.size() : 0] = 0;
    parents_.reserve(1);
    parents_.items[0] = {closed(root, limits(allowance_).staying), Column::all(kNever), 0,
                         static_cast<uint32_t>(tables_.layout().of_pair(0, 0))};
    parents_.is_kept[0] = 1;
    for (parents_.keep(1); !parents_.kept().empty(); std::swap(parents_, children_)) {
      gather();
      settle(reached);
    }
  }

 private:
  struct Visit {
    Column column;
    Column above;   // its parent's
    uint32_t next;  // its first child
    uint32_t pair_rows;
  };

  struct Hopeful {
    Column hope;
    uint32_t parent;
    uint32_t place;
  };

  // The lane in the middle counts towards the first half on arrival, and then towards the second.
  struct Limits {
    Column reading;
    Column staying;
  };

  template <int Count>
  static Column moved(const Column &column) {
    return column.template shifted < Reversed ? -Count : Count > (kNever);
  }

  // A row, by the lane in which its edits end.
  static Column edit(const Column *row, size_t reads) {
    return Reversed ? *row : Column::load(row, reads);
  }

  // A node's column and its parent's, moved by each number of symbols that an edit may read.
  struct Sources {
    explicit Sources(const Visit &visit)
        : own{moved<1>(visit.column), moved<2>(visit.column)},
          above{moved<1>(visit.above), moved<2>(visit.above)} {}

    Column read(const Column *letter, const Column *pair) const {
      return (own[0] + edit(letter, 1))
          .least(own[1] + edit(letter + 1, 2))
          .least((above[0] + edit(pair, 1)).least(above[1] + edit(pair + 1, 2)));
    }

    std::array<Column, 2> own;
    std::array<Column, 2> above;
  };

  // Words differ more at their start than at their end, so the forward walk bears the larger share.
  void set_limits(uint8_t head) {
    const size_t middle = tables_.size() / 2;
    Limits tail{};
    for (size_t lane = 0; lane < Size; ++lane) {
      const bool is_head = Reversed ? lane >= middle : lane < middle;
      tail.reading[lane] = is_head || lane == middle ? 0 : kNever;
      tail.staying[lane] = is_head ? 0 : kNever;
    }
    for (unsigned left = 0; left <= allowance_; ++left) {
      const unsigned budget = std::min(left, ceiling_);
      const unsigned forward = budget * 5 / 8;
      const Column share = Column::all(std::min<uint8_t>(
          head, static_cast<uint8_t>(Reversed ? std::max(budget - forward, 1U) - 1 : forward)));
      const Column all = Column::all(static_cast<uint8_t>(budget));
      limits_[left] = {all.least(share | tail.reading), all.least(share | tail.staying)};
    }
  }
  const Limits &limits(unsigned budget) const { return limits_[budget]; }

  // Adds the ways through extra symbols, and drops the lanes that are past their limit.
  Column closed(Column column, const Column &limit) const {
    column = column.within(limit);
    column = column.least(moved<1>(column) + extras_[0]).within(limit);
    for (Column more = moved<2>(column) + extras_[1]; more.any_within(limit);
         more = moved<2>(more) + extras_[1]) {
      more = more.within(limit);
      column = column.least(more);
    }
    return column;
  }

  // Lists the children that an edit could reach, or pass over, within their limits.
  void gather() {
    constexpr auto kAhead = Reversed ? RowLayout::kOrLast : RowLayout::kOrFirst;
    const Column *rows = tables_.rows();
    const size_t pair_step = Reversed ? tables_.layout().pair_stride() : 2;
    const unsigned allowance = allowance_;
    size_t count = 0;
    const Node *tree = tree_;
    const uint8_t *rarity_costs = rarity_costs_.data();
    const std::span<const uint32_t> parents = parents_.kept();
    size_t fetched = 0;
    for (size_t index = 0; index < parents.size(); ++index) {
      for (; fetched < std::min(index + 12, parents.size()); ++fetched)
        __builtin_prefetch(tree + parents_.items[parents[fetched]].next);
      const uint32_t parent = parents[index];
      hopefuls_.reserve(count + widest_);
      Hopeful *hopefuls = hopefuls_.items.data();
      uint8_t *is_kept = hopefuls_.is_kept.data();
      const Visit &visit = parents_.items[parent];
      const Column column = visit.column;
      const Sources sources(visit);
      const Column *pairs = rows + visit.pair_rows;
      for (uint32_t place = visit.next;; ++place) {
        const Node &node = tree[place];
        const unsigned rarity = rarity_costs[node.rarity];
        if (rarity > allowance) break;
        const size_t group = group_of(node.letter);
        const Column *letter = rows + RowLayout::of_letter(group, RowLayout::kAlone);
        const Limits &limit = limits(allowance - rarity);
        const Column hope = sources.read(letter + kAhead, pairs + group * pair_step)
                                .within(limit.reading)
                                .least(column + letter[RowLayout::kMissing]);
        const bool is_last = node.is_last();
        hopefuls[count] = {hope, parent, place};
        is_kept[count++] = hope.any_within(limit.staying) ? 1 : 0;
        if (is_last) break;
      }
    }
    hopefuls_.keep(count);
  }

  // What each lane may have spent, given the symbols still to read that no letter below matches.
  Column affordable(const Node &node, unsigned budget) const {
    Column tolls = tables_.tolls(node.below);
    if (Reversed) tolls = tolls.template shifted<1>(0);
    return limits(budget).staying.least(
        ~(~Column::all(static_cast<uint8_t>(budget)) + tolls.template summed<Reversed>()));
  }

  // Gives a column to each hopeful child that can also pay its tolls.
  void settle(std::vector<Reached> &reached) {
    const Column *rows = tables_.rows();
    const RowLayout layout = tables_.layout();
    const size_t end = Reversed ? 0 : tables_.size();
    children_.reserve(hopefuls_.count);
    Visit *children = children_.items.data();
    uint8_t *is_kept = children_.is_kept.data();
    const Visit *parents = parents_.items.data();
    const Hopeful *hopefuls = hopefuls_.items.data();
    size_t count = 0;
    for (const uint32_t hopeful : hopefuls_.kept()) {
      const auto &[hope, parent, place] = hopefuls[hopeful];
      const Node node = tree_[place];
      const Visit &visit = parents[parent];
      const uint8_t rarity = rarity_costs_[node.rarity];
      const unsigned budget = std::min(allowance_ - rarity, ceiling_);
      const size_t group = group_of(node.letter);
      const Column *letter = rows + RowLayout::of_letter(group, RowLayout::kAlone);
      const Column *pair = rows + visit.pair_rows + group * (Reversed ? layout.pair_stride() : 2);
      const Column limit = affordable(node, budget);
      const Column column = Sources(visit)
                                .read(letter, pair)
                                .within(limits(budget).reading)
                                .least(visit.column + letter[RowLayout::kMissing]);
      const size_t pair_rows = Reversed ? layout.of_pair(0, group) : layout.of_pair(group, 0);
      const Column full = closed(column, limit);
      if ((full[end] | (node.is_leaf() ? 0U : kNever)) <= budget)
        reached.push_back({node.next, full[end], rarity});
      children[count] = {full, visit.column, node.next, static_cast<uint32_t>(pair_rows)};
      is_kept[count++] = hope.any_within(limit) && !node.is_leaf() ? 1 : 0;
    }
    children_.keep(count);
  }

  const Node *tree_;
  const CostTables<Size> &tables_;
  const RarityCosts &rarity_costs_;
  size_t widest_;  // the longest list of children
  unsigned allowance_ = 0;
  unsigned ceiling_ = kNever;
  std::array<Limits, kNever> limits_{};  // by budget: the allowance less a node's rarity
  std::array<Column, 2> extras_{};       // one symbol, and two in a row
  Sieve<Visit> parents_;
  Sieve<Visit> children_;
  Sieve<Hopeful> hopefuls_;
};

}  // namespace strlearn::fuzzy
