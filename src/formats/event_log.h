// A table with a symbol a row, in which the rows of one id are a sequence.
#pragma once

#include "formats/format.h"
#include "input/table_reader.h"

namespace strlearn::formats {

// Sequences come in the order of their first rows, and their symbols in the order of the file.
// Without a column of ids, the file is one sequence.
std::unique_ptr<Parser> open_event_log(Source &source, input::TableLayout layout);

}  // namespace strlearn::formats
