#include "fuzzy/query/word_weigher.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <limits>
#include <utility>

namespace strlearn::fuzzy {

bool WordWeigher::start(const Observation &observation) {
  const size_t size = observation.size();
  if (matrix_.empty() || size + 3 > kHeight || observation.is_wide()) return false;
  strongest_ = observation.letters();
  strength_ = observation.strength();
  const size_t count = observation.alternatives() + observation.neighbouring_pairs();
  if (readings_.size() < count) readings_.resize(count);
  const GramNumbers &numbers = matrix_.observed();
  const uint16_t *extras = matrix_.row(GramNumbers::kNothing);
  uint32_t next = 0;
  for (size_t read = 0; read < size; ++read) {
    Position &position = positions_[read];
    position.singles = next;
    position.extra = 0;
    for (const auto [letter, membership] : observation[read]) {
      const uint16_t column = numbers.of_letter(letter);
      readings_[next++] = {membership, letter, column};
      position.extra =
          std::max(position.extra, matrix_.memberships(read == 0)[extras[column]] * membership);
    }
    position.pairs = next;
    for (uint32_t single = position.singles; single < position.pairs && read + 1 < size; ++single) {
      const Reading first = readings_[single];
      for (const auto [second, other] : observation[read + 1]) {
        readings_[next++] = {first.membership * other, gram_of(last_of(first.gram), second),
                             numbers.of_pair(first.column, numbers.of_letter(second))};
      }
    }
    position.end = next;
  }
  assert(next == count);
  positions_[size] = {next, next, next, 0};
  return true;
}

// Where the two differ in one short stretch, the edit of that stretch is a path.
double WordWeigher::estimate(std::span<const Letter> word) const {
  std::span<const Letter> seen = strongest_;
  const size_t same = static_cast<size_t>(std::ranges::mismatch(seen, word).in1 - seen.begin());
  seen = seen.subspan(same);
  word = word.subspan(same);
  while (!seen.empty() && !word.empty() && seen.back() == word.back()) {
    seen = seen.first(seen.size() - 1);
    word = word.first(word.size() - 1);
  }
  if (std::max(seen.size(), word.size()) > 2) return 0;
  const auto gram = [](std::span<const Letter> letters) {
    return letters.empty() ? 0 : gram_of(letters.size() == 2 ? letters[0] : 0, letters.back());
  };
  const Gram intended = gram(word);
  const bool is_swapped = word.size() == 2 && gram(seen) == gram_of(word[1], word[0]);
  const unsigned number = std::max<unsigned>(
      matrix_.row(matrix_.intended().of_gram(intended))[matrix_.observed().of_gram(gram(seen))],
      is_swapped ? EditMatrix::kTranspose : EditMatrix::kZero);
  return matrix_.memberships(same == 0)[number] * strength_ * kRoundingMargin;
}

// The last letter is in no pair: that row is all zeros, and no observed pair begins with a 0.
inline WordWeigher::Intended WordWeigher::intended_at(std::span<const Letter> word,
                                                      size_t depth) const {
  const GramNumbers &numbers = matrix_.intended();
  const Letter letter = depth < word.size() ? word[depth] : 0;
  const Letter next = depth + 1 < word.size() ? word[depth + 1] : 0;
  const uint16_t row = numbers.of_letter(letter);
  return {matrix_.row(row), matrix_.row(numbers.of_pair(row, numbers.of_letter(next))), letter,
          letter == next ? 0 : gram_of(next, letter)};
}

double WordWeigher::weigh(std::span<const Letter> word, Extent extent, double floor) {
  floor = std::max(floor, std::numeric_limits<double>::denorm_min());
  // Three columns take turns. A cell is 0 unless its bit in the column's mask is set.
  double *own = cells_[0].data();
  double *next = cells_[1].data();
  double *after_next = cells_[2].data();
  uint64_t own_mask = 1;
  uint64_t next_mask = 0;
  uint64_t after_next_mask = 0;
  own[0] = 1;
  const auto pass_on = [floor](double value, double *column, uint64_t &mask, size_t read) {
    if (value < floor) return;
    column[read] = std::max(column[read], value);
    mask |= uint64_t{1} << read;
  };
  const Reading *readings = readings_.data();
  double membership = 0;
  for (size_t depth = 0; (own_mask | next_mask) != 0; ++depth) {
    const Intended intended = intended_at(word, depth);
    for (; own_mask != 0; own_mask &= own_mask - 1) {
      const auto read = static_cast<size_t>(std::countr_zero(own_mask));
      const double value = std::exchange(own[read], 0);
      const Position &position = positions_[read];
      const double *edits = matrix_.memberships(read == 0);
      const double reader = value > lambda_ ? value : 0;
      pass_on(reader * position.extra, own, own_mask, read + 1);
      if (read == strongest_.size() && (depth == word.size() || extent == Extent::kBeginning))
        membership = std::max(membership, value);
      if (depth == word.size()) continue;
      pass_on(value * edits[intended.of_letter[GramNumbers::kNothing]], next, next_mask, read);
      for (uint32_t index = position.singles; index < position.pairs; ++index) {
        const auto [strength, gram, column] = readings[index];
        const unsigned change = std::max<unsigned>(
            intended.of_letter[column], unsigned{gram == intended.letter} * EditMatrix::kMatch);
        pass_on(reader * (edits[change] * strength), next, next_mask, read + 1);
        pass_on(reader * (edits[intended.of_pair[column]] * strength), after_next, after_next_mask,
                read + 1);
      }
      for (uint32_t index = position.pairs; index < position.end; ++index) {
        const auto [strength, gram, column] = readings[index];
        const unsigned change = std::max<unsigned>(
            intended.of_pair[column], unsigned{gram == intended.swapped} * EditMatrix::kTranspose);
        pass_on(reader * (edits[intended.of_letter[column]] * strength), next, next_mask, read + 2);
        pass_on(reader * (edits[change] * strength), after_next, after_next_mask, read + 2);
      }
    }
    own = std::exchange(next, std::exchange(after_next, own));
    own_mask = std::exchange(next_mask, std::exchange(after_next_mask, 0));
  }
  return membership;
}

}  // namespace strlearn::fuzzy
