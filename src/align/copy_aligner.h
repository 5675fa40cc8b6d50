// Lines up two strings that share most of their symbols, such as a lemma and one of its forms.
//
//     s i ng en      The copies are "s" and "ng". It takes the most copies, less a charge for each
//   ges u ng en      run of them, so that a letter which two affixes happen to share is not copied.
//
// Nothing is learned, so a pair lines up alike in training and in a query.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "text/coder.h"

namespace strlearn::align {

// Holds scratch memory, so each thread needs its own.
class CopyAligner {
 public:
  struct Copy {
    uint32_t from;
    uint32_t to;
  };

  // Ascending, and valid until the next call. A capital may be copied as its small letter. Takes
  // time and memory in the product of the lengths.
  std::span<const Copy> align(text::WordView source, text::WordView target);

 private:
  // The best score for what follows a place in each string.
  struct Scores {
    int32_t in_run;  // if a copy comes just before it
    int32_t in_gap;
  };

  std::vector<Scores> scores_;
  std::vector<Copy> copies_;
};

}  // namespace strlearn::align
