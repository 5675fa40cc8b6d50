// The option "columns", as in "text=review,label=3,count=none".
#pragma once

#include "input/table_layout.h"

namespace strlearn::input {

class ColumnsOption {
 public:
  // Throws kOption if it is malformed, or names a role other than these.
  ColumnsOption(const Settings &settings, std::span<const Role> roles);

  bool is_given() const { return !entries_.empty(); }
  // Whether it gives a column by name, so that there must be a header.
  bool uses_names() const;
  // Whether this row has a name that it uses.
  bool is_header(const Row &row) const;

  // Sets layout.columns and layout.is_none. Throws kOption if the table lacks a column.
  void apply(const Source &source, TableLayout &layout) const;

 private:
  struct Entry {
    Role role;
    std::string_view column;
  };

  std::vector<Entry> entries_;
};

}  // namespace strlearn::input
