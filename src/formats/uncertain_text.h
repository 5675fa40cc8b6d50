// A fuzzy string, and its JSON: [[["c",0.9],["e",0.4]],[["a",1]]].
//
// A word from OCR is {"confidence":0.8,"symbols":[...]}, with the engine's own choices first.
// Part of a word that is broken across lines also has "fragment":true. "before" and
// "after" may give the words around it, as they were read.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace strlearn::formats {

struct UncertainText {
  struct Alternative {
    std::string symbol;
    double membership;
  };
  using Position = std::vector<Alternative>;

  std::vector<Position> positions;
  std::optional<double> confidence;
  bool is_fragment = false;
  std::string before;
  std::string after;
};

// Whether a text starts as the JSON of one does.
bool starts_uncertain_text(std::string_view text);
// Throws kData.
UncertainText parse_uncertain(std::string_view json);
std::string to_json(const UncertainText &text);

}  // namespace strlearn::formats
