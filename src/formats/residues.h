// What FASTA and FASTQ share (Cock and others 2010). Both allow wrapped lines, and in both lower
// case only marks a masked region, so residues are upper-cased.
#pragma once

#include "formats/format.h"

namespace strlearn::formats {

// Consumes a line. Returns how many of its bytes are not blank.
uint64_t skip_line(input::TextInput &input);

// Reads the next header, which starts with `mark`, into the record's id and line. Returns false at
// the end of the file.
bool read_header(input::TextInput &input, char mark, Record &record);

// Appends part of a line of residues. Returns whether the line has ended.
bool read_residues(input::TextInput &input, std::string &text);

// For detection: the start of the file from its first header on, past any comments. Empty unless
// that starts with `mark`.
std::string_view text_from_header(Source &source, char mark);
// Removes and returns the next line that is not blank, trimmed.
std::string_view take_filled_line(std::string_view &text);
// Whether a line has words as prose does, and not residues, which some tools write in blocks.
bool is_wordy(std::string_view line);

}  // namespace strlearn::formats
