// Grows a pattern trie down to its threshold.
//
// Errors alone decide which children a node needs. The positions that are right, which are most,
// are read only to give the new children their negative evidence.
#pragma once

#include "rules/learn/pattern_trie.h"

namespace strlearn::rules {

// The positions whose current chunk is a trie's focus.
struct Members {
  std::vector<uint32_t> all;
  std::vector<uint32_t> with_errors;
};

// Holds scratch memory, so each thread needs its own.
class alignas(64) Explorer {
 public:
  Explorer(const SearchSpace &space, Monitor &monitor)
      : space_(space),
        monitor_(monitor),
        hopes_(space.layers.values(), 0),
        slots_(space.layers.values() + 1, 0) {}

  // Fills an empty trie.
  void build(PatternTrie &trie, const Members &members);
  // Explores again below each node whose bound is at least `floor`.
  void refresh(PatternTrie &trie, const Members &members, int32_t floor);

 private:
  using Positions = std::span<const uint32_t>;

  // The positions that match each node on one path from the root.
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

  struct Want {
    uint32_t outcome;
    uint32_t position;
    int32_t hope;
    bool is_pure;
  };
  // A node to explore, and where arena_ holds its positions.
  struct Task {
    uint32_t node;
    size_t begin;
    size_t end;
  };
  struct Match {
    uint32_t slot;
    uint32_t position;
  };

  bool survey(PatternTrie &trie, uint32_t index);
  void gather_wants(PatternTrie &trie, uint32_t index, Positions positions);
  void find_new_values(PatternTrie &trie, uint32_t index, size_t move);
  void add_children(PatternTrie &trie, uint32_t index, size_t move, Positions positions);
  template <typename GetPositions>
  void explore(PatternTrie &trie, uint32_t index, Positions with_errors, const GetPositions &all);
  void run_tasks(PatternTrie &trie);

  const SearchSpace &space_;
  Monitor &monitor_;
  std::vector<int32_t> hopes_;   // by value; 0 between uses
  std::vector<uint32_t> slots_;  // by value plus 1: a new child's number from 1; 0 between uses
  std::vector<Id> seen_values_;
  std::vector<Id> new_values_;
  std::vector<std::pair<uint32_t, bool>> open_outcomes_;  // and whether each is pure
  std::vector<Want> wants_;
  Array<Match> matches_;
  std::vector<size_t> cursors_;
  Array<uint32_t> arena_;
  Array<uint32_t> positions_;
  std::vector<Task> tasks_;
  PathCache all_;
  PathCache with_errors_;
  size_t work_ = 0;
};

}  // namespace strlearn::rules
