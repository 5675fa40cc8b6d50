// The exact membership of one word for a certain observation, under the product and max.
//
// This is the recurrence of Columns with everything taken out that such an observation does not
// need, and the same products in the same order, so the two agree to the last bit. It is the usual
// table of a weighted edit distance: a column for each letter, and in it a cell for each number of
// symbols read.
#pragma once

#include "fuzzy/model/edit_matrix.h"

namespace strlearn::fuzzy {

// Holds scratch memory, so each thread needs its own.
class PlainWeigher {
 public:
  // The matrix must outlive this, and not be empty if it is used.
  explicit PlainWeigher(const EditMatrix &matrix) : matrix_(matrix) {}

  void start(std::span<const Letter> symbols);
  // Returns 0 if the membership is below the floor.
  double weigh(std::span<const Letter> word, double floor);

 private:
  // The edits that end with one symbol: those that read it alone, and with the one before it.
  struct Position {
    const double *alone;  // memberships by number
    const double *paired;
    double extra;
    Gram pair;
    Letter symbol;
    uint16_t symbol_column;
    uint16_t pair_column;
  };

  const EditMatrix &matrix_;
  size_t size_ = 0;
  std::vector<Position> positions_;
  std::vector<double> cells_;
};

}  // namespace strlearn::fuzzy
