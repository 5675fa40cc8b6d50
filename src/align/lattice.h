// The ways to cut one target into chunks. Cell (row, column) has used that many source and target
// symbols; an edge from it gives the next source symbol a chunk.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace strlearn::align {

class Lattice {
 public:
  Lattice(size_t rows, size_t columns)
      : rows_(rows),
        columns_(columns),
        longest_(std::min(columns, std::max<size_t>(3, (columns + rows - 1) / rows + 1))),
        slack_(std::max(rows, columns) - std::min(rows, columns) + 16) {}

  size_t rows() const { return rows_; }
  size_t longest_chunk() const { return longest_; }
  size_t width() const { return std::min(columns_, 2 * slack_) + 1; }
  double most_edges() const {
    return static_cast<double>(rows_) * static_cast<double>(width()) *
           static_cast<double>(longest_ + 1);
  }

  // Cells are numbered row by row, so 0 is the start and last_cell() the end.
  size_t last_cell() const { return rows_ * width(); }

  // Calls visit(from, to, column, length) for the edges that leave a row, by column and length.
  template <typename Visit>
  void for_each_edge(size_t row, const Visit &visit) const {
    const size_t next_first = first(row + 1);
    const size_t next_last = last(row + 1);
    size_t from = row * width();
    for (size_t column = first(row), end = last(row); column <= end; ++column, ++from) {
      for (size_t next = std::max(column, next_first);
           next <= std::min(column + longest_, next_last); ++next) {
        visit(from, (row + 1) * width() + next - next_first, column, next - column);
      }
    }
  }

 private:
  size_t diagonal(size_t row) const {
    return static_cast<size_t>(uint64_t{row} * columns_ / rows_);
  }
  size_t first(size_t row) const {
    return std::max(diagonal(row) - std::min(diagonal(row), slack_),
                    columns_ - std::min(columns_, (rows_ - row) * longest_));
  }
  size_t last(size_t row) const {
    return std::min({diagonal(row) + slack_, row * longest_, columns_});
  }

  size_t rows_;
  size_t columns_;
  size_t longest_;
  size_t slack_;
};

}  // namespace strlearn::align
