#include "fuzzy/query/plain_weigher.h"

#include <algorithm>
#include <cassert>

namespace strlearn::fuzzy {

void PlainWeigher::start(std::span<const Letter> symbols) {
  assert(!matrix_.empty());
  size_ = symbols.size();
  if (positions_.size() < size_ || cells_.empty()) {
    positions_.resize(size_);
    cells_.resize(3 * (size_ + 2));
  }
  const GramNumbers &numbers = matrix_.observed();
  const uint16_t *extras = matrix_.row(GramNumbers::kNothing);
  Letter last = 0;
  uint16_t last_column = GramNumbers::kNothing;
  for (size_t place = 0; place < size_; ++place) {
    const Letter symbol = symbols[place];
    const uint16_t column = numbers.of_letter(symbol);
    const double *alone = matrix_.memberships(place == 0);
    positions_[place] = {alone,
                         matrix_.memberships(place == 1),
                         alone[extras[column]],
                         gram_of(last, symbol),
                         symbol,
                         column,
                         numbers.of_pair(last_column, column)};
    last = symbol;
    last_column = column;
  }
}

double PlainWeigher::weigh(std::span<const Letter> word, double floor) {
  // Three columns take turns. Each has a 0 before its first cell, for the edits that read two.
  const size_t size = size_;
  const Position *positions = positions_.data();
  std::fill_n(cells_.data(), 3 * (size + 2), 0.0);
  double *own = cells_.data() + 1;
  double *parent = own + size + 2;
  double *grandparent = parent + size + 2;
  own[0] = 1;
  for (size_t read = 0; read < size; ++read) own[read + 1] = own[read] * positions[read].extra;

  const GramNumbers &numbers = matrix_.intended();
  Letter last = 0;
  uint16_t last_row = GramNumbers::kNothing;
  double last_highest = 1;
  for (const Letter letter : word) {
    std::swap(grandparent, parent);
    std::swap(parent, own);
    const uint16_t row = numbers.of_letter(letter);
    const uint16_t *of_letter = matrix_.row(row);
    const uint16_t *of_pair = matrix_.row(numbers.of_pair(last_row, row));
    const Gram swapped = letter == last ? 0 : gram_of(letter, last);
    const double missing = matrix_.memberships(false)[of_letter[GramNumbers::kNothing]];
    double value = parent[0] * matrix_.memberships(true)[of_letter[GramNumbers::kNothing]];
    double highest = own[0] = value;
    for (size_t read = 0; read < size; ++read) {
      const Position &at = positions[read];
      const unsigned one_for_one = std::max<unsigned>(
          of_letter[at.symbol_column], unsigned{at.symbol == letter} * EditMatrix::kMatch);
      const unsigned two_for_two = std::max<unsigned>(
          of_pair[at.pair_column], unsigned{at.pair == swapped} * EditMatrix::kTranspose);
      const double from_parent =
          std::max(std::max(parent[read] * at.alone[one_for_one], parent[read + 1] * missing),
                   (parent - 1)[read] * at.paired[of_letter[at.pair_column]]);
      const double from_grandparent =
          std::max(grandparent[read] * at.alone[of_pair[at.symbol_column]],
                   (grandparent - 1)[read] * at.paired[two_for_two]);
      const double arrived = std::max(from_parent, from_grandparent);
      highest = std::max(highest, arrived);
      own[read + 1] = value = std::max(arrived, value * at.extra);
    }
    // No value grows along a path, and no edit passes over two columns.
    if (std::max(highest, last_highest) < floor) return 0;
    last_highest = highest;
    last = letter;
    last_row = row;
  }
  return own[size] < floor ? 0 : own[size];
}

}  // namespace strlearn::fuzzy
