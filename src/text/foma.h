// Writes users' text into foma's regular expressions so that it stays text.
#pragma once

#include <string>
#include <string_view>

namespace strlearn::text {

// One symbol, of however many characters. Throws kKind, naming it, if foma cannot hold it.
std::string foma_symbol(std::string_view symbol);

}  // namespace strlearn::text
