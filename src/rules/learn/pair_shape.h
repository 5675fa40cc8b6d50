// What the pairs look like as a whole: whether they are tagging, and whether a unit is a slip.
#pragma once

#include <vector>

#include "align/aligner.h"
#include "rules/learn/parameters.h"

namespace strlearn::rules {

class PairShape {
 public:
  // `set` has the conventions, and the texts of all the pairs' symbols.
  PairShape(const corpus::Records &records, const RuleSet &set);

  // For each record in turn.
  void add(const align::Pair &pair);

  // Tokens pair up one to one, and few are copied.
  bool looks_like_tagging() const;
  void warn_of_slips(const Parameters &parameters, const Monitor &monitor) const;
  // Whether most symbols of a source are in its target too.
  bool copies_most() const;
  // Sets its alphabet, and whether it copies most symbols.
  void record_alphabet(RuleSet &set) const;

 private:
  // The distinct symbols on one side.
  struct Side {
    void add(std::span<const Id> symbols);

    std::vector<bool> has;
    size_t distinct = 0;
    size_t symbols = 0;
  };

  bool has_tags() const;
  bool has_few_targets() const;

  const corpus::Records &records_;
  const RuleSet &set_;
  Id space_;
  Side sources_;
  Side targets_;
  size_t pairs_ = 0;
  size_t single_targets_ = 0;  // pairs with one symbol for several
  ptrdiff_t added_spaces_ = 0;
  size_t shared_symbols_ = 0;  // of sources, that their targets have too
  // Of the pairs whose sides are equally long.
  size_t even_pairs_ = 0;
  size_t even_symbols_ = 0;
  size_t even_copies_ = 0;
  size_t first_uneven_ = 0;
  std::vector<size_t> last_target_;  // for each symbol, the last pair whose target has it, from 1
};

}  // namespace strlearn::rules
