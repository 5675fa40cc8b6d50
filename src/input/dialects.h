// Chooses a table's delimiter and quoting, by splitting its sample in each way.
#pragma once

#include "input/header_row.h"

namespace strlearn::input {

struct DialectChoice {
  Dialect dialect;
  uint64_t first_line = 1;     // 2 after Excel's "sep=;"
  bool is_guessed = false;     // and could go either way
  bool doubts_quotes = false;  // they are taken for data, though nothing shows that they are
};

DialectChoice choose_dialect(Source &source, const TableShape &shape, const HeaderFinder &headers);

}  // namespace strlearn::input
