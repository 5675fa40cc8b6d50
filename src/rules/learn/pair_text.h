// An aligned corpus as strings over pairs of symbols (Satta and Henderson 1997, section 4.1), in
// which the evidence for a rule is the number of occurrences of a factor.
#pragma once

#include "rules/learn/examples.h"
#include "text/symbol.h"

namespace strlearn::rules {

class PairText {
 public:
  // Mirrored strings turn a left context into a right one.
  PairText(const Examples &examples, const RuleSet &set, bool boundaries, bool mirrored);

  // Each pair as often as it occurs, between boundaries if there are any, and then a gap.
  const Array<Symbol> &symbols() const { return symbols_; }
  Symbol width() const { return static_cast<Symbol>(letters_.size()); }

  // The paper's h1, which maps (a, b) to (a, a), and h2, which maps it to the class of a.
  std::span<const Symbol> to_unchanged() const { return to_unchanged_; }
  std::span<const Symbol> to_class() const { return to_class_; }
  Symbol class_width() const { return class_width_; }

  // For each position of the symbols, the length of the shortest factor there that changes
  // something, or more than any length.
  Array<uint32_t> shortest_changes() const;

  // The rule that rewrites the first `span` symbols of a factor, beside the classes of the rest.
  Rule rule(std::span<const Symbol> factor, size_t span, Evidence evidence) const;

 private:
  struct Letter {
    Id source;
    Id target;
  };

  bool mirrored_;
  Array<Symbol> symbols_;
  std::vector<Letter> letters_;
  std::vector<Id> class_of_;
  std::vector<Symbol> to_unchanged_;
  std::vector<Symbol> to_class_;
  Symbol class_width_ = kFirstLetter;
};

}  // namespace strlearn::rules
