// The exact values of the fuzzy automaton (Girijamma and others 2012, Figure 1) along one path.
//
// The paper updates every node for each observed symbol. A node's values depend only on its
// ancestors', so here a node gets all of its own at once, as a column: one for each symbol read.
// With ⊗ the t-norm and ⊕ the t-conorm, the value of a node after k symbols is
//
//     its own after k - 1 ⊗ extra(symbol k)
//   ⊕ its parent's after k - 1 ⊗ change(symbol k, its letter)
//   ⊕ a like term for each edit with two symbols, two letters, or both,
//
// or its parent's after k ⊗ missing(its letter) if that is greater. This serves all operators and
// uncertain symbols, at the price of a look-up by hash for every term.
#pragma once

#include "fuzzy/query/observation.h"
#include "fuzzy/query/operators.h"

namespace strlearn::fuzzy {

// Holds scratch memory, so each thread needs its own.
class Columns {
 public:
  Columns(const Model &model, Operators operators, double lambda)
      : memberships_(model.memberships()),
        prefix_edits_(model.prefix_edits()),
        operators_(operators),
        lambda_(lambda) {}

  // Fills the root's column. The observation must outlive the other calls.
  void start(const Observation &observation);
  // Fills the column of the path's last node from those above it, and returns its highest value.
  // Values below `floor` become 0, which under the max conorm changes no other.
  double extend(std::span<const Letter> path, double floor);
  // Extends along a whole word, and returns its membership, or 0 if that is below the floor.
  double weigh(std::span<const Letter> word, Extent extent, double floor);
  double membership(size_t depth) const { return values_[depth * height_ + height_ - 1]; }

 private:
  // From the node at `depth` with `read` symbols read: reads `symbols` more as the intended
  // letters.
  struct Transition {
    size_t depth;
    size_t read;
    size_t symbols;
    Gram intended;
  };

  double after_start(size_t read, double membership) const {
    return read == 0 ? operators_.both(memberships_.defaults().start, membership) : membership;
  }
  double edit(size_t depth, Gram observed, Gram intended) const;
  double step(double value, const Transition &transition);
  double reading(const Transition &transition) const;
  double remembered_reading(const Transition &transition);
  void count_work(const Transition &transition);
  double step_in_place(double value, size_t depth, size_t read);

  struct Remembered {
    uint64_t key;
    double reading;
  };

  const Memberships &memberships_;
  const PrefixEdits &prefix_edits_;
  Operators operators_;
  double lambda_;
  const Observation *observation_ = nullptr;
  size_t height_ = 0;
  std::vector<double> extras_;  // by position
  std::vector<double> values_;
  std::array<Prefix, kLongestWord + 2> prefixes_{};  // by depth
  // An observation with many alternatives is wide. Its readings are dear, and so remembered.
  bool is_wide_ = false;
  uint64_t observations_ = 0;
  uint64_t work_ = 0;
  std::vector<Remembered> remembered_;
};

}  // namespace strlearn::fuzzy
