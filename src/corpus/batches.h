// What all readers of queries share: the size of a batch, and when an error is told.
#pragma once

#include <exception>

#include "base/error.h"
#include "base/table.h"

namespace strlearn::corpus {

class Batches {
 public:
  static bool has_room(const Table &rows, size_t bytes) {
    return bytes < (size_t{4} << 20U) && rows.rows() < (size_t{32} << 10U);
  }

  // An error in the file is thrown once the rows before it are delivered, and ever after.
  template <typename Fill>
  void deliver(std::span<const ColumnSpec> columns, Table &rows, const Fill &fill) {
    if (failure_) std::rethrow_exception(failure_);
    rows.reset(columns);
    try {
      fill();
    } catch (const Error &) {
      failure_ = std::current_exception();
      if (rows.rows() == 0) throw;
    } catch (...) {
      failure_ = std::current_exception();
      throw;
    }
  }

 private:
  std::exception_ptr failure_;
};

}  // namespace strlearn::corpus
