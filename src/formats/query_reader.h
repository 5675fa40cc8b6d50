// Delivers a file of queries a batch at a time, so that its size does not matter.
#pragma once

#include <exception>

#include "base/table.h"
#include "formats/record_file.h"

namespace strlearn::formats {

class QueryReader {
 public:
  QueryReader(const std::string &path, Content content, const Options &options);

  // Replaces `rows` with the next few megabytes of records; none at the end. With a `piece_size`,
  // a sequence longer than that comes alone, in pieces, one a call. An error in the file is thrown
  // once the rows before it are delivered, and ever after.
  void next(size_t piece_size, Table &rows);

 private:
  void fill_with_sequences(size_t piece_size, Table &rows);
  void fill_with_records(Table &rows);
  void add_record(Table &rows);
  bool wants_more(const Table &rows, size_t bytes);

  RecordFile file_;
  std::string file_name_;  // empty unless it was asked for
  Record record_;
  std::string text_;  // of the sequence at hand, as far as it is read and not delivered
  bool in_pieces_ = false;
  std::exception_ptr failure_;
};

}  // namespace strlearn::formats
