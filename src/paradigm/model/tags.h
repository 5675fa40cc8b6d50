// Tags are sets: "N;PL" is "PL;N". Semicolons, colons, commas and spaces separate them. A tag may
// have a set of its own in brackets, as in UniMorph 4: "V;NOM(1,PL);ACC(2,SG)".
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
  // Sets joined_ to the list's distinct parts in order, with `joint` around each.
  void sort_list(std::string_view list, bool is_nested, char joint);

  text::Splitter normalizer_;
  std::vector<std::string_view> parts_;
  std::string joined_;
  std::string nested_;
  std::vector<size_t> opened_;  // where each open list starts in nested_
};

// These take canonical tags. "NOM(1,PL)" includes "NOM", "PL" and "NOM(PL)".
bool includes_tags(std::string_view tags, std::string_view wanted);
// UniMorph's tag, under which participles and the like are verbs, or "pos=..."; else empty.
std::string_view part_of_speech(std::string_view tags);
// Byte order, except that numbers compare as numbers.
bool comes_before(std::string_view first, std::string_view second);

}  // namespace strlearn::paradigm
