// What the formats of inflected forms share: a table of lemmas, forms and tags.
#pragma once

#include "formats/format.h"
#include "input/table_reader.h"

namespace strlearn::formats {

// With the columns that the option and the header give, and no others.
input::TableLayout survey_forms(Source &source, size_t needed);

// Whether most rows have at least three columns.
bool has_triples(const input::TableLayout &layout);
// How much more the cell looks like tags than like a form of the lemma: from -2 to 2.
int tag_likeness(std::string_view cell, std::string_view lemma);

}  // namespace strlearn::formats
