// Delivers a file of query records a batch at a time.
#pragma once

#include <exception>
#include <memory>
#include <span>

#include "base/table.h"
#include "corpus/batches.h"
#include "corpus/record_format.h"

namespace strlearn::corpus {

class RecordReader {
 public:
  // The columns are the line, then a text for each field.
  RecordReader(std::unique_ptr<RecordFormat> format, std::span<const ColumnSpec> columns)
      : format_(std::move(format)), columns_(columns) {}

  void next(size_t /*piece_size*/, Table &rows) {
    batches_.deliver(columns_, rows, [&] {
      for (size_t bytes = 0; Batches::has_room(rows, bytes);) {
        if ((rows.rows() > 0 && !format_->ready()) || !format_->next(record_)) return;
        rows.add_row_of_texts(record_.line, record_.fields);
        for (const std::string &field : record_.fields) bytes += field.size();
      }
    });
  }

 private:
  std::unique_ptr<RecordFormat> format_;
  std::span<const ColumnSpec> columns_;
  Record record_;
  Batches batches_;
};

}  // namespace strlearn::corpus
