// Memberships that hold only after one prefix of the intended word, as the paper allows.
//
// The prefixes form a small tree of their own. Whoever follows a word keeps its place in that tree,
// and most words leave it at their first letter.
#pragma once

#include "fuzzy/model/memberships.h"
#include "store/model_file.h"

namespace strlearn::fuzzy {

// 0 is the empty prefix, and n + 1 is that of step n.
using Prefix = uint32_t;
// A prefix that neither has edits nor leads to one that has.
inline constexpr Prefix kOtherPrefix = PairMap::kAbsent;
// In a table, where an empty cell means that a row holds everywhere.
inline constexpr std::string_view kEmptyPrefixName = "^";

// A prefix, as a shorter one and a letter.
struct PrefixStep {
  Prefix parent;
  uint32_t letter;
};

struct PrefixEdit {
  Edit edit;
  uint64_t prefix;
};

class PrefixEdits {
 public:
  // Checks the prefixes, but not the edits. The file must outlive this.
  PrefixEdits(const store::ModelFile &file, size_t letters);

  std::span<const PrefixStep> steps() const { return steps_; }
  std::span<const PrefixEdit> edits() const { return edits_; }

  Prefix root() const { return edits_.empty() ? kOtherPrefix : 0; }
  Prefix after(Prefix prefix, Letter letter) const {
    return prefix == kOtherPrefix ? kOtherPrefix : children_.find(prefix, letter);
  }
  bool has_edits(Prefix prefix) const { return prefix != kOtherPrefix && has_edits_[prefix]; }
  // Whether any prefix of the word has edits.
  bool applies_to(std::span<const Letter> word) const;
  // Null if the prefix has no such edit.
  const Edit *find(Prefix prefix, Gram observed, Gram intended) const;

 private:
  std::span<const PrefixStep> steps_;
  std::span<const PrefixEdit> edits_;
  PairMap children_;
  std::vector<bool> has_edits_;
  PairMap kinds_;   // numbers the pairs of observed and intended grams
  PairMap places_;  // by prefix and kind
};

}  // namespace strlearn::fuzzy
