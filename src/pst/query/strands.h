// Scores DNA on both strands.
#pragma once

#include "pst/query/scorer.h"

namespace strlearn::pst {

// Holds scratch memory, so each thread needs its own.
class BothStrands {
 public:
  // As Scorer::score(), with each label's tally that of the strand which is likelier under it.
  void score(Scorer &scorer, StringsView sequences, const Scorer::Take &take, Monitor &monitor);

 private:
  void pair_up(StringsView sequences, size_t begin, size_t end);
  void keep_likelier(std::span<const Tally> reverse);

  Strings pairs_;  // each sequence, and then its reverse complement
  std::string reversed_;
  std::vector<Tally> tallies_;
};

}  // namespace strlearn::pst
