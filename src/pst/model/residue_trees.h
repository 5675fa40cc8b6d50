// The trees of a protein model, merged across labels, with every probability worked out.
//
// Substitution gives every residue a probability of its own in every context, and the contexts of a
// view do not follow from one another, so an automaton gains nothing here. Each position goes down
// the merged tree from the root instead, and each label takes the deepest node that it has.
#pragma once

#include <functional>

#include "pst/model/costs.h"
#include "pst/model/view.h"
#include "store/writer.h"

namespace strlearn::pst {

class ResidueTrees {
 public:
  static constexpr std::string_view kSection = "residues.nodes";
  static constexpr size_t kMostLabels = UINT16_MAX;
  // A column for each symbol from kBoundary on.
  static constexpr size_t kColumns = kFirstLetter - kBoundary + kResidues;

  // A node's values are its labels, and then for each column a probability for each of them. A full
  // node has every label, with the probabilities of an ancestor for those that lack it, and lists
  // none. A node with over a quarter of the labels is made full, since copying a row is then faster
  // than changing its entries one by one.
  struct Node {
    uint32_t children;  // a bit for each of their symbols
    uint32_t first_child;
    uint32_t first_value;
    uint32_t labels;
  };
  struct Merged {
    store::Held<Node> nodes;
    store::Held<uint16_t> values;
  };

  // A probability is stored as five bits of a float's exponent and eleven of its mantissa, so it
  // lies in [2^-32, 1) and errs by less than a cost's tick.
  static constexpr int32_t kLeastProbability = std::bit_cast<int32_t>(0x1p-32F);
  static constexpr int kDroppedBits = 12;
  static float decode(uint16_t value) {
    return std::bit_cast<float>(kLeastProbability + (int32_t{value} << kDroppedBits));
  }

  // tree_of(label, view) gives a tree before substitution.
  ResidueTrees(const std::function<Tree(size_t, size_t)> &tree_of, size_t labels, size_t views,
               double substitution, size_t threads);
  ResidueTrees(const store::ModelFile &file, size_t labels, size_t views);

  void write(store::Writer &writer) const;
  // One for each view, or one in all if the trees are ordinary.
  std::span<const Merged> merged() const { return merged_; }
  size_t nodes() const;

 private:
  std::vector<Merged> merged_;
};

}  // namespace strlearn::pst
