// All the promising rules for one chunk, with their scores kept up to date as the text is
// rewritten.
//
// A pattern is a rule without its right side. Patterns form a trie, in which a child has one test
// more than its parent; grammar.h calls adding one a move. A node counts the positions that its
// pattern matches:
//
//   negative evidence   those that are right, which any rule with this pattern would break
//   positive evidence   for each outcome, those that are wrong and want that outcome
//
// A rule is a node and an outcome, and scores its positive evidence less the negative. The trie's
// focus is what its rules rewrite. For n, with the pairs inpure > impure, inbalance > imbalance,
// inlegal > illegal, inept > inept and an > an:
//
//   n           negative 2    m: 2   l: 1
//   n / _ p     negative 0    m: 1              pure
//   n / i _     negative 1    m: 2   l: 1
//
// The whole trie is far too large to build, and two facts prune it. A further test can only lose
// positive evidence, so that is a bound on the score of every rule below: the trie needs only the
// nodes whose bound reaches a threshold. And where the score already equals the bound, which is
// called pure, a longer rule can at best tie, and ties go to the shorter.
//
// When a rule rewrites the text, the positions that can see a change are subtracted from the trie,
// and added again afterwards. New errors may then deserve children that were pruned. So each node
// keeps a bound on what its missing children could score, and the Explorer comes back to it only
// when that could beat the best rule known.
#pragma once

#include <bit>
#include <queue>

#include "rules/learn/grammar.h"
#include "rules/learn/outcomes.h"

namespace strlearn::rules {

struct SearchSpace {
  const RuleSet &set;
  const Layers &layers;
  Grammar grammar;
};

// A rule in a trie.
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

// Which positions near one are being rewritten: bit i is for a distance of i + 1.
struct Changes {
  bool here;
  uint64_t left;
  uint64_t right;
};

class PatternTrie {
 public:
  // Starts with no root: see Explorer.
  PatternTrie(const SearchSpace &space, Focus focus, int32_t threshold)
      : space_(space),
        focus_(focus),
        threshold_(threshold),
        outcomes_(space.set, space.layers, focus) {}

  int32_t threshold() const { return threshold_; }
  // With a sign of -1, subtracts a position before the changes; with 1, adds it after them. Then
  // call update().
  void count(size_t position, int32_t sign, const Changes &changes);
  // Makes best() and missing_bound() true again.
  void update();

  // The best rule in the trie, if any reaches the threshold.
  const Candidate *best() const { return queue_.empty() ? nullptr : &queue_.top(); }
  // A rule that the trie lacks scores at most this, or else is no better than one that it has.
  int32_t missing_bound() const { return missing_bound_; }
  // The affixes of a wildcard rule are added to the texts of `layers`.
  Rule rule(const Candidate &candidate, Layers &layers) const;

  // Passes over the best rule from now on.
  void exclude_best();
  // The same until readmit(), for a rule that proved useless. The longer rules that it was pruning
  // must then be explored after all.
  Candidate reject_best();
  void readmit(const Candidate &candidate);

 private:
  friend class Explorer;
  static constexpr uint32_t kEnd = UINT32_MAX;

  struct Node {
    uint32_t parent = 0;
    Id value = 0;  // of its last test
    int32_t negative = 0;
    uint32_t first_entry = 0;   // of a linked list
    int32_t missing_bound = 0;  // on the score of any rule below a child that it lacks
    Extent extent;
    bool is_dirty : 1 = false;       // is in dirty_
    bool is_incomplete : 1 = false;  // is in incomplete_
    bool is_unpruned : 1 =
        false;             // has a rejected rule at or below it, so purity counts for nothing
    MoveSet children = 0;  // the moves that lead to some child
    MoveSet allowed = 0;
    Precedence precedence;
  };
  // One outcome of a node.
  struct Entry {
    uint32_t outcome;
    int32_t positive;
    // No rule below scores more. It is the positive evidence, unless a source has several targets:
    // then one position is right for some pairs and wrong for others, and only the surplus counts.
    int32_t bound;
    int32_t queued_score;  // of its candidate in the queue; 0 if it has none
    uint32_t next;
    bool was_pure;  // when its node was explored, so nothing was built below for it
    bool is_excluded;
  };
  struct Visit {
    uint32_t node;
    bool tests_change;  // whether its pattern looks at a position that is being rewritten
  };

  static uint32_t key(uint32_t node, size_t move) {
    return node << 6U | static_cast<uint32_t>(move);
  }
  MoveReader reader(const Extent &before, size_t move) const {
    return {space_.layers, space_.grammar[move], space_.grammar.offset(before, move)};
  }
  static bool is_pure(const Node &node, const Entry &entry) {
    return !node.is_unpruned && entry.positive - node.negative == entry.bound;
  }

  uint32_t add_node(uint32_t parent, size_t move, Id value, const Extent &extent, MoveSet allowed);
  void add_evidence(uint32_t index, size_t position, int32_t times);
  void visit_children(const Visit &visit, size_t position, const Changes &beyond);
  void mark_dirty(uint32_t index);
  void enqueue(uint32_t index, uint32_t place);
  void reassess(uint32_t index);

  const SearchSpace &space_;
  Focus focus_;
  int32_t threshold_;
  int32_t missing_bound_ = 0;
  std::vector<Node> nodes_;
  std::vector<Entry> entries_;
  PairMap children_;  // by key() and value
  Outcomes outcomes_;
  std::priority_queue<Candidate> queue_;  // may hold scores that have since fallen
  std::vector<uint32_t> dirty_;           // nodes whose counts have changed since update()
  std::vector<uint32_t> incomplete_;      // nodes whose missing_bound reaches the threshold
  std::vector<Visit> visits_;
};

}  // namespace strlearn::rules
