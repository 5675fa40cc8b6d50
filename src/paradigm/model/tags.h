// Tags are sets: "N;PL" is "PL;N". Semicolons, colons, commas and spaces separate them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/splitter.h"

namespace strlearn::paradigm {

// Holds scratch memory, so each thread needs its own.
class TagReader {
 public:
  explicit TagReader(text::Unit unit) : normalizer_(unit) {}

  // The tags in byte order, each between semicolons: ";N;PL;". Valid until the next call.
  std::string_view canonical(std::string_view tags);

 private:
  text::Splitter normalizer_;
  std::vector<std::string_view> parts_;
  std::string joined_;
};

// These take canonical tags.
bool includes_tags(std::string_view tags, std::string_view wanted);
// UniMorph's tag, under which participles and the like are verbs, or "pos=..."; else empty.
std::string_view part_of_speech(std::string_view tags);
// Byte order, except that numbers compare as numbers.
bool comes_before(std::string_view first, std::string_view second);

}  // namespace strlearn::paradigm
