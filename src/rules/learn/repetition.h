// Keeps the search for rules quick on text such as one letter a million times.
//
// There, thousands of patterns each match nearly every position. But positions with the same
// surroundings are the same evidence for every rule, so one of them can stand for all.
#pragma once

#include "rules/learn/members.h"

namespace strlearn::rules {

// How many different stretches of input there are within `reach` of a position.
size_t count_surroundings(const Layers &layers, size_t reach);

// Holds scratch memory, so each thread needs its own.
class Representatives {
 public:
  // One of the members for each of their surroundings. Valid until the next call.
  Members of(const Members &members, const Layers &layers, size_t reach);

 private:
  Array<uint64_t> fingerprints_;
  Array<int32_t> multiplicities_;
  std::vector<uint32_t> all_;
  std::vector<uint32_t> with_errors_;
};

}  // namespace strlearn::rules
