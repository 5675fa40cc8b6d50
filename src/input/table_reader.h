// Reads the rows of a table as records. Every format with columns reads through this.
#pragma once

#include "input/table_layout.h"

namespace strlearn::input {

class TableReader {
 public:
  // Warns, in one message, of what it guessed and of the columns that it drops.
  TableReader(Source &source, TableLayout layout);

  // Sets the record's line, its defect and each role of the layout. Returns false at the end.
  bool next(Record &record);
  // The same, but stops at a blank row too, and then leaves the record alone but for its line.
  bool next_or_blank(Record &record);

  // Of the row last read:
  const Row &row() const { return row_; }
  bool is_blank() const { return row_.filled() == 0; }
  bool has(Role role) const {
    return layout_.columns[role] && *layout_.columns[role] < row_.cells.size();
  }

  const TableLayout &layout() const { return layout_; }

 private:
  bool read_row();
  std::string column_name(size_t column) const;
  std::string describe_roles() const;
  std::string describe_dropped(std::span<const Row> rows);
  bool is_header_sure() const;
  void announce();
  void doubt_row();
  void set_roles(Record &record) const;

  Source &source_;
  TableLayout layout_;
  CellSplitter splitter_;
  std::string line_;
  Row row_;
  bool has_dropped_ = false;
};

}  // namespace strlearn::input
