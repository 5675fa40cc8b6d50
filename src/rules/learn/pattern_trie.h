// The rules that change one chunk, as a trie of their tests, with their evidence kept up to date.
//
// A node is a pattern, and has an entry for each output that the positions matching it want. An
// entry's hope, the errors that it would mend, bounds the score of every rule below it. So the trie
// needs only the patterns with a hope of at least a threshold, and none below an entry that is
// pure, that is, whose score equals its hope. When a rule changes the text, each position that can
// see a change leaves the trie and enters it again. Each node keeps a bound on what may since have
// arisen below it, and is explored again only if that could beat the best rule.
#pragma once

#include <bit>
#include <queue>

#include "base/pair_map.h"
#include "rules/learn/grammar.h"
#include "rules/learn/precedence.h"

namespace strlearn::rules {

struct SearchSpace {
  const RuleSet &set;
  const Layers &layers;
  Grammar grammar;
};

struct Candidate {
  int32_t score = 0;
  uint32_t node = 0;
  uint32_t entry = 0;
  Precedence precedence;

  // Whether it is worse.
  bool operator<(const Candidate &other) const {
    return score != other.score ? score < other.score : precedence > other.precedence;
  }
};

// Which positions near one are changing: bit i is for a distance of i + 1.
struct Changes {
  bool here;
  uint64_t left;
  uint64_t right;
};

class PatternTrie {
 public:
  // Starts with no root: see Explorer.
  PatternTrie(const SearchSpace &space, Id focus, int32_t threshold)
      : space_(space), focus_(focus), threshold_(threshold) {}

  int32_t threshold() const { return threshold_; }
  // Takes a position out, before the changes, or puts it in, after them. Then call settle().
  void count(size_t position, int32_t sign, const Changes &changes);
  void settle();

  // The best rule in the trie, if any reaches the threshold.
  const Candidate *best() const { return queue_.empty() ? nullptr : &queue_.top(); }
  // No rule outside the trie scores more, unless a better one is inside.
  int32_t unexplored() const { return unexplored_; }
  Rule rule(const Candidate &candidate) const;

  // Sets the best rule aside, and until it is restored, explores what it stood in for.
  Candidate set_aside();
  void restore(const Candidate &candidate);
  // Only sets it aside.
  void drop_best();

 private:
  friend class Explorer;
  static constexpr uint32_t kEnd = UINT32_MAX;

  struct Node {
    uint32_t parent = 0;
    Id value = 0;
    int32_t kept = 0;  // the negative evidence
    uint32_t first_entry = 0;
    int32_t unexplored = 0;  // bounds the hope of each child that is missing
    Extent extent;
    bool is_touched : 1 = false;
    bool is_pending : 1 = false;
    bool is_thorough : 1 = false;  // explores below pure entries too
    MoveSet children = 0;
    MoveSet allowed = 0;
    Precedence precedence;
  };
  struct Entry {
    uint32_t outcome;  // a chunk, or a place in outcomes_ counted from Layers::values()
    int32_t weight;    // the positive evidence
    int32_t hope;
    int32_t queued;  // the score of its candidate in the queue; 0 if it has none
    uint32_t next;
    bool is_closed;  // was pure when its node was explored
    bool is_aside;
  };
  struct Visit {
    uint32_t node;
    bool sees_change;
  };

  static uint32_t key(uint32_t node, size_t move) {
    return node << 6U | static_cast<uint32_t>(move);
  }
  MoveReader reader(const Extent &before, size_t move) const {
    return {space_.layers, space_.grammar[move], space_.grammar.offset(before, move)};
  }
  bool is_pure(const Node &node, const Entry &entry) const {
    return !node.is_thorough && entry.weight - node.kept == entry.hope;
  }

  uint32_t add_node(uint32_t parent, size_t move, Id value, const Extent &extent, MoveSet allowed);
  uint32_t outcome(const Extent &extent, size_t position, Id chunk);
  std::vector<Id> spell(uint32_t outcome) const;
  void tally(uint32_t index, size_t position, int32_t sign);
  void touch(uint32_t index);
  void offer(uint32_t index, uint32_t place);
  void review(uint32_t index);

  const SearchSpace &space_;
  Id focus_;
  int32_t threshold_;
  int32_t unexplored_ = 0;
  std::vector<Node> nodes_;
  std::vector<Entry> entries_;
  PairMap children_;                               // by key() and value
  std::vector<std::pair<uint32_t, Id>> outcomes_;  // an outcome and one more chunk
  PairMap outcome_places_;
  std::priority_queue<Candidate> queue_;
  std::vector<uint32_t> touched_;
  std::vector<uint32_t> pending_;  // nodes whose bound reaches the threshold
  std::vector<Visit> visits_;
};

}  // namespace strlearn::rules
