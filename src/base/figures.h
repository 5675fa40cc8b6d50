// The table that evaluating any model gives: a named number a row.
#pragma once

#include <array>
#include <limits>

#include "base/table.h"

namespace strlearn {

class Figures {
 public:
  explicit Figures(Table &rows) : rows_(rows) { rows.reset(kColumns); }

  void count(std::string_view key, uint64_t value) {
    rows_.add_row(key, static_cast<double>(value));
  }
  void number(std::string_view key, double value) { rows_.add_row(key, value); }
  // NaN if the whole is 0.
  void share(std::string_view key, uint64_t part, uint64_t whole) {
    rows_.add_row(key, whole == 0 ? std::numeric_limits<double>::quiet_NaN()
                                  : static_cast<double>(part) / static_cast<double>(whole));
  }

 private:
  static constexpr std::array kColumns = {ColumnSpec{"key", ColumnType::kText},
                                          ColumnSpec{"value", ColumnType::kNumber}};

  Table &rows_;
};

}  // namespace strlearn
