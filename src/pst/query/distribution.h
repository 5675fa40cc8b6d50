// The most probable symbols after a context, in full precision, read from the tree.
#pragma once

#include <span>
#include <vector>

#include "pst/model/model.h"

namespace strlearn::pst {

struct Candidate {
  Symbol symbol;
  double probability;
};

// Holds scratch memory, so each thread needs its own.
class Distribution {
 public:
  // The `top` most probable outcomes, all if 0, valid until the next call. Ties go by symbol. The
  // work depends on the symbols seen after the context's suffixes, not on the whole alphabet.
  std::span<const Candidate> best(const Model::Class &owner, uint32_t context, size_t top);

 private:
  std::vector<Candidate> candidates_;
  std::vector<uint32_t> places_;  // of each symbol in candidates_, if that entry names it
};

}  // namespace strlearn::pst
