// The memberships of all edits as a matrix, so that looking one up takes no hashing and no branch.
//
// A row is an intended gram and a column an observed one. Only the grams of listed edits have their
// own; all other letters share one, and all other pairs another. A cell holds the number of a
// membership, since two bytes keep more of the matrix in the cache than eight would.
#pragma once

#include <vector>

#include "fuzzy/model/memberships.h"

namespace strlearn::fuzzy {

// Numbers the grams on one side of the listed edits.
class GramNumbers {
 public:
  static constexpr uint16_t kOtherPair = 0;
  static constexpr uint16_t kNothing = 1;
  static constexpr uint16_t kOtherLetter = 2;

  // Returns false if the grams are too many.
  bool assign(std::span<const Edit> edits, Gram Edit::*side, size_t letters);

  size_t size() const { return size_; }
  // kNothing, kOtherLetter and the letters have the numbers below this.
  size_t singles() const { return singles_; }
  // Any letter will do, a foreign one too; 0 gives kNothing.
  uint16_t of_letter(Letter letter) const {
    return letters_[std::min<size_t>(letter, letters_.size() - 1)];
  }
  // Takes the numbers of two letters.
  uint16_t of_pair(size_t first, size_t last) const { return pairs_[first * singles_ + last]; }
  uint16_t of_gram(Gram gram) const {
    const uint16_t last = of_letter(last_of(gram));
    return first_of(gram) == 0 ? last : of_pair(of_letter(first_of(gram)), last);
  }

 private:
  std::vector<uint16_t> letters_;
  std::vector<uint16_t> pairs_;
  size_t singles_ = 0;
  size_t size_ = 0;
};

class EditMatrix {
 public:
  // The numbers of the memberships that are not listed. A match and a transposition depend on the
  // letters themselves, so no cell holds them: each is greater than what its cell holds unless the
  // edit is listed, and a reader takes the greater number.
  enum Number : uint16_t { kZero, kTranspose, kExtra, kMissing, kSubstitute, kMatch, kFirstListed };

  EditMatrix() = default;
  EditMatrix(const Memberships &memberships, size_t letters);

  // True if the matrix would have been too large.
  bool empty() const { return cells_.empty(); }
  const GramNumbers &observed() const { return observed_; }
  const GramNumbers &intended() const { return intended_; }
  const uint16_t *row(size_t intended) const { return &cells_[intended * observed_.size()]; }
  // By number. Those at the start include the factor on errors before any symbol is read.
  const double *memberships(bool at_start) const {
    return at_start ? at_start_.data() : memberships_.data();
  }

 private:
  GramNumbers observed_;
  GramNumbers intended_;
  std::vector<uint16_t> cells_;
  std::vector<double> memberships_;
  std::vector<double> at_start_;
};

}  // namespace strlearn::fuzzy
