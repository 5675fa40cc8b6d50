// Finds the row that names a table's columns, which may stand below a title.
#pragma once

#include "input/columns_option.h"

namespace strlearn::input {

class HeaderFinder {
 public:
  HeaderFinder(const Source &source, const TableShape &shape, const ColumnsOption &option)
      : source_(source), shape_(shape), option_(option) {}

  // The header's place among rows that are not blank, heeding the option "header-row".
  std::optional<size_t> find(std::span<const Row> rows) const;
  // The same, but only for a row whose names show it to be one.
  std::optional<size_t> recognize(std::span<const Row> rows) const;

 private:
  bool is_header(const Row &row, std::span<const Row> below) const;

  const Source &source_;
  const TableShape &shape_;
  const ColumnsOption &option_;
};

// Whether the first row, though its names are unknown, is written as a header: "British,American"
// above "colour,color".
bool stands_out_by_capitals(std::span<const Row> rows);

}  // namespace strlearn::input
