#include "text/vowels.h"

#include <algorithm>
#include <utility>

#include "base/pair_map.h"

namespace strlearn::text {
namespace {

// How often each two different letters stand side by side.
class Neighbours {
 public:
  Neighbours(std::span<const Word> words, WordView letters)
      : size_(letters.size()), counts_(size_ * size_) {
    PairMap places;
    for (uint32_t place = 0; place < size_; ++place) places.set(letters[place], 0, place);
    for (const Word &word : words) {
      for (size_t index = 1; index < word.size(); ++index) {
        const size_t first = places.find(word[index - 1], 0);
        const size_t second = places.find(word[index], 0);
        if (first == second || std::max(first, second) == PairMap::kAbsent) continue;
        ++counts_[first * size_ + second];
        ++counts_[second * size_ + first];
        ++total_;
      }
    }
  }

  // Starts with all letters on one side, and moves the one that gains most until none does. Returns
  // for each whether it moved; empty if neighbours do not clearly alternate.
  std::vector<bool> split() const {
    std::vector<bool> moved(size_);
    std::vector<int64_t> gains(size_);
    for (size_t cell = 0; cell < counts_.size(); ++cell) gains[cell / size_] += counts_[cell];
    int64_t across = 0;
    for (auto best = std::ranges::max_element(gains); *best > 0;
         best = std::ranges::max_element(gains)) {
      const auto letter = static_cast<size_t>(best - gains.begin());
      across += std::exchange(*best, -*best);
      moved[letter].flip();
      for (size_t other = 0; other < size_; ++other) {
        gains[other] += (moved[other] == moved[letter] ? 2 : -2) * counts_[letter * size_ + other];
      }
    }
    // Random text over n symbols has n / 2(n - 1) of its unequal neighbours across the split.
    const double by_chance = static_cast<double>(size_) / static_cast<double>(2 * (size_ - 1));
    const bool is_clear =
        total_ >= 20 * std::ssize(moved) &&
        static_cast<double>(across) > (by_chance + 0.1) * static_cast<double>(total_);
    return is_clear ? moved : std::vector<bool>();
  }

 private:
  size_t size_;
  std::vector<int64_t> counts_;
  int64_t total_ = 0;
};

}  // namespace

Word guess_vowels(std::span<const Word> words, WordView letters) {
  // With fewer letters any split fits by chance; with more, the symbols are words or syllables.
  constexpr size_t kFewestLetters = 8;
  constexpr size_t kMostLetters = 512;
  Word vowels;
  if (letters.size() < kFewestLetters || letters.size() > kMostLetters) return vowels;
  const std::vector<bool> moved = Neighbours(words, letters).split();
  for (size_t place = 0; place < moved.size(); ++place) {
    if (moved[place]) vowels += letters[place];
  }
  return vowels;
}

}  // namespace strlearn::text
