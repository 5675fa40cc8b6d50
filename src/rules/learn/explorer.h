// Grows a pattern trie until it has every node whose bound reaches its threshold.
//
// To explore a node, it takes each move in turn, and sums the bounds of the node's errors by the
// value that the move reads there. A value whose sum reaches the threshold gets a child. So errors
// alone decide which children are needed. The positions that are right, which are most, are read
// only to give the new children their negative evidence.
#pragma once

#include "rules/learn/members.h"
#include "rules/learn/pattern_trie.h"
#include "rules/learn/work_limit.h"

namespace strlearn::rules {

// Holds scratch memory, so each thread needs its own.
class alignas(64) Explorer {
 public:
  Explorer(const Layers &layers, WorkLimit &limit) : layers_(layers), limit_(limit) {}

  // Fills an empty trie.
  void build(PatternTrie &trie, const Members &members);
  // Explores again below each node whose missing_bound is at least `floor`.
  void refresh(PatternTrie &trie, const Members &members, int32_t floor);

 private:
  using Positions = std::span<const uint32_t>;

  // Nodes do not keep their positions. This finds them again by filtering along the path from the
  // root, and keeps the lists of the last path, since the next usually starts the same.
  class PathCache {
   public:
    void reset(Positions members) {
      members_ = members;
      path_.clear();
    }
    Positions matches(const PatternTrie &trie, std::span<const uint32_t> path);

   private:
    Positions members_;
    std::vector<uint32_t> path_;
    std::vector<Array<uint32_t>> lists_;
  };

  // A position that an outcome would mend.
  struct Mendable {
    uint32_t outcome;
    uint32_t position;
    int32_t gain;
    bool is_pure;  // the outcome, at this node
  };
  // A node to explore, and where arena_ holds its positions.
  struct Task {
    uint32_t node;
    size_t begin;
    size_t end;
  };
  struct Match {
    uint32_t child;  // among the new ones, from 0
    uint32_t position;
  };

  void start(const Members &members);
  bool find_open_outcomes(PatternTrie &trie, uint32_t index);
  void find_mendable(PatternTrie &trie, uint32_t index, Positions positions);
  void find_new_values(PatternTrie &trie, uint32_t index, size_t move);
  void add_children(PatternTrie &trie, uint32_t index, size_t move, Positions positions);
  void add_tasks(PatternTrie &trie, uint32_t first_child, std::span<const Match> matches);
  template <typename GetPositions>
  void explore(PatternTrie &trie, uint32_t index, Positions with_errors, const GetPositions &all);
  void run_tasks(PatternTrie &trie);

  const Layers &layers_;
  WorkLimit &limit_;
  Members members_ = {};
  std::vector<int32_t> bounds_;          // by value; 0 between uses
  std::vector<uint32_t> child_numbers_;  // by value plus 1, for the new children, from 1; else 0
  std::vector<Id> seen_values_;
  std::vector<Id> new_values_;
  std::vector<std::pair<uint32_t, bool>> open_outcomes_;  // and whether each is pure
  std::vector<Mendable> mendable_;                        // by outcome
  Array<Match> matches_;
  std::vector<size_t> cursors_;
  Array<uint32_t> arena_;
  Array<uint32_t> positions_;
  std::vector<Task> tasks_;
  PathCache all_;
  PathCache with_errors_;
};

}  // namespace strlearn::rules
