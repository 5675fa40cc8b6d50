// The result of every query: named, typed columns that keep their memory from call to call.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/strings.h"

namespace strlearn {

// The values are those of stl_type.
enum class ColumnType : int32_t { kInteger = 1, kNumber = 2, kText = 3 };

struct ColumnSpec {
  const char *name;
  ColumnType type;
};

class Table {
 public:
  // Only the member of the column's type is used.
  struct Column {
    std::vector<int64_t> integers;
    std::vector<double> numbers;
    Strings texts;
  };

  // Empties the table and gives it these columns, which must have static storage.
  void reset(std::span<const ColumnSpec> specs) {
    clear();
    if (columns_.size() < specs.size()) columns_.resize(specs.size());
    specs_ = specs;
  }

  // Leaves no rows and no columns.
  void clear() noexcept {
    specs_ = {};
    rows_ = 0;
    for (Column &column : columns_) {
      column.integers.clear();
      column.numbers.clear();
      column.texts.truncate(0);
    }
  }

  // Takes one value for each column, of that column's type.
  template <typename... Values>
  void add_row(const Values &...values) {
    Column *column = columns_.data();
    (append(*column++, values), ...);
    ++rows_;
  }

  // The other table must have the same columns.
  void add_rows(const Table &other) {
    for (size_t index = 0; index < specs_.size(); ++index) {
      Column &own = columns_[index];
      const Column &more = other.columns_[index];
      own.integers.insert(own.integers.end(), more.integers.begin(), more.integers.end());
      own.numbers.insert(own.numbers.end(), more.numbers.begin(), more.numbers.end());
      for (size_t row = 0; row < more.texts.size(); ++row) own.texts.add(more.texts[row]);
    }
    rows_ += other.rows_;
  }

  size_t rows() const { return rows_; }
  size_t text_bytes() const {
    size_t bytes = 0;
    for (const Column &column : columns_) bytes += column.texts.view().offsets().back();
    return bytes;
  }
  std::span<const ColumnSpec> specs() const { return specs_; }
  const Column &column(size_t index) const { return columns_[index]; }

 private:
  static void append(Column &column, std::integral auto value) {
    column.integers.push_back(static_cast<int64_t>(value));
  }
  static void append(Column &column, double value) { column.numbers.push_back(value); }
  static void append(Column &column, std::string_view value) { column.texts.add(value); }

  std::span<const ColumnSpec> specs_;
  std::vector<Column> columns_;
  size_t rows_ = 0;
};

}  // namespace strlearn
