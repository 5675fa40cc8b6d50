// The exact membership of one word under the product and max.
//
// This fills the table of a weighted edit distance, with a column for each letter and in it a cell
// for each number of symbols read. It forms the same products as Columns in the same order, so the
// two agree to the last bit, but it starts only from the cells that reach a floor. No value grows
// along a path, so the others cannot matter. With a floor near the answer, that leaves little but
// the best path. With "teh" observed and a floor of 0.01, the table of "the" is
//
//   symbols read   0   1      2      3
//   (start)        1   .      .      .
//   t              .   1      .      .
//   th             .   0.02   .      .        "h" is missing
//   the            .   .      0.02   0.015    then "e" is read; or "eh" stands for "he"
#pragma once

#include "fuzzy/model/edit_matrix.h"
#include "fuzzy/query/observation.h"

namespace strlearn::fuzzy {

// Holds scratch memory, so each thread needs its own.
class WordWeigher {
 public:
  // The matrix must outlive this.
  WordWeigher(const EditMatrix &matrix, double lambda) : matrix_(matrix), lambda_(lambda) {}

  // Returns false if it cannot serve: for a model without a matrix, or an observation that is too
  // long or has too many alternatives.
  bool start(const Observation &observation);
  // Returns 0 if the membership is below the floor.
  double weigh(std::span<const Letter> word, Extent extent, double floor);
  // Likely to be a little less than the membership, and so a good floor to try; else 0.
  double estimate(std::span<const Letter> word) const;

 private:
  // One bit of a mask for each cell of a column, and two for edits that overshoot it.
  static constexpr size_t kHeight = 64;

  // One way to read a position, or two.
  struct Reading {
    double membership;
    Gram gram;
    uint16_t column;  // of the matrix
  };

  // The readings that start after so many symbols.
  struct Position {
    uint32_t singles;
    uint32_t pairs;
    uint32_t end;
    double extra;
  };

  // Whatever the symbols, the letters that an edit from one column may intend.
  struct Intended {
    const uint16_t *of_letter;  // rows of the matrix
    const uint16_t *of_pair;
    Gram letter;
    Gram swapped;  // the pair, as its transposition is observed
  };

  Intended intended_at(std::span<const Letter> word, size_t depth) const;

  const EditMatrix &matrix_;
  double lambda_;
  std::span<const Letter> strongest_;
  double strength_ = 1;
  std::vector<Reading> readings_;
  std::array<Position, kHeight> positions_{};
  std::array<std::array<double, kHeight>, 3> cells_{};  // all 0 between calls
};

}  // namespace strlearn::fuzzy
