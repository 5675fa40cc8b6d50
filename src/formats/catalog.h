// All formats, and how a file's is told among them.
#pragma once

#include <vector>

#include "formats/format.h"

namespace strlearn::formats {

// Those of one content, in the order in which they are tried. The last is the fallback.
std::vector<const Format *> formats_of(Content content);

// Warns of a guess that could go either way. Throws kData for a known format that holds something
// else, unless any lines of text would do.
const Format &detect_format(Source &source);

// Whether a format heeds an option, other than those that all do.
bool heeds(const Format &format, std::string_view option);

// The records of a content, as in "sequences".
std::string_view noun_of(Content content);

}  // namespace strlearn::formats
