#include "fuzzy/model/edit_matrix.h"

#include <algorithm>

namespace strlearn::fuzzy {
namespace {

// Each table stays within 4 MB. Edits learned from 59,000 OCR errors fill under a third of that.
constexpr size_t kMostMatrixCells = size_t{2} << 20U;

}  // namespace

bool GramNumbers::assign(std::span<const Edit> edits, Gram Edit::*side, size_t letters) {
  letters_.assign(letters + 2, kOtherLetter);
  letters_[0] = kNothing;
  size_ = kOtherLetter + 1;
  for (const Edit &edit : edits) {
    for (const Letter letter : {first_of(edit.*side), last_of(edit.*side)}) {
      if (letters_[letter] == kOtherLetter) letters_[letter] = static_cast<uint16_t>(size_++);
    }
  }
  singles_ = size_;
  if (singles_ * singles_ > kMostMatrixCells || singles_ + edits.size() > UINT16_MAX) return false;
  pairs_.assign(singles_ * singles_, kOtherPair);
  for (const Edit &edit : edits) {
    if (first_of(edit.*side) == 0) continue;
    uint16_t &number =
        pairs_[of_letter(first_of(edit.*side)) * singles_ + of_letter(last_of(edit.*side))];
    if (number == kOtherPair) number = static_cast<uint16_t>(size_++);
  }
  return true;
}

EditMatrix::EditMatrix(const Memberships &memberships, size_t letters) {
  const std::span<const Edit> edits = memberships.edits();
  if (edits.size() + kFirstListed > UINT16_MAX ||
      !observed_.assign(edits, &Edit::observed, letters) ||
      !intended_.assign(edits, &Edit::intended, letters) ||
      observed_.size() * intended_.size() > kMostMatrixCells)
    return;
  const size_t width = observed_.size();
  cells_.assign(intended_.size() * width, kZero);
  for (size_t row = GramNumbers::kNothing; row < intended_.singles(); ++row) {
    const bool is_letter = row != GramNumbers::kNothing;
    uint16_t *cells = &cells_[row * width];
    cells[GramNumbers::kNothing] = is_letter ? kMissing : kZero;
    std::fill(cells + GramNumbers::kOtherLetter, cells + observed_.singles(),
              is_letter ? kSubstitute : kExtra);
  }
  const Defaults &defaults = memberships.defaults();
  memberships_ = {
      0, defaults.transpose, defaults.extra, defaults.missing, defaults.substitute, defaults.match};
  for (const Edit &edit : edits) {
    cells_[intended_.of_gram(edit.intended) * width + observed_.of_gram(edit.observed)] =
        static_cast<uint16_t>(memberships_.size());
    memberships_.push_back(edit.membership);
  }
  at_start_ = memberships_;
  for (double &membership : at_start_) membership *= defaults.start;
  at_start_[kMatch] = defaults.match;
}

}  // namespace strlearn::fuzzy
