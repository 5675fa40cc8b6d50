// Splits the input symbols in two so that as many neighbours as possible fall on different sides,
// by moving one symbol at a time. The side with fewer symbols is the vowels.

#include "rules/learn/vowels.h"

#include <algorithm>
#include <map>

#include "base/utf8.h"
#include "text/letter_case.h"

namespace strlearn::rules {
namespace {

// More than an alphabet has, so the symbols are words or syllables.
constexpr size_t kMaxAlphabet = 512;

class Neighbours {
 public:
  Neighbours(const Examples &examples, const std::vector<Id> &letters, size_t texts)
      : size_(letters.size()), counts_(size_ * size_) {
    std::vector<size_t> places(texts, size_);
    for (size_t place = 0; place < size_; ++place) places[letters[place]] = place;
    for (const std::vector<Id> &source : examples.sources) {
      for (size_t index = 1; index < source.size(); ++index) {
        const size_t first = places[source[index - 1]];
        const size_t second = places[source[index]];
        if (first == second || std::max(first, second) == size_) continue;
        ++counts_[first * size_ + second];
        ++counts_[second * size_ + first];
        ++total_;
      }
    }
  }

  // For each letter, whether it moved. Empty if neighbours do not clearly alternate.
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

std::vector<Id> letters_of(const Examples &examples, const RuleSet &set) {
  std::vector<bool> occurs(set.texts.size());
  for (const std::vector<Id> &source : examples.sources) {
    for (const Id symbol : source) occurs[symbol] = true;
  }
  std::vector<Id> letters;
  for (Id text = 0; text < occurs.size(); ++text) {
    if (occurs[text] &&
        text::kind_of(decode_utf8(set.texts[text]).code_point) <= text::CharacterKind::kCaseless)
      letters.push_back(text);
  }
  std::ranges::sort(letters, {}, [&](Id text) { return set.texts[text]; });
  return letters;
}

}  // namespace

void induce_vowels(const Examples &examples, RuleSet &set) {
  if (set.conventions.unit == text::Unit::kBytes) return;
  const std::vector<Id> letters = letters_of(examples, set);
  if (letters.size() < 8 || letters.size() > kMaxAlphabet) return;
  const std::vector<bool> moved = Neighbours(examples, letters, set.texts.size()).split();
  if (moved.empty()) return;
  set.classes = {{set.texts.add("Vowel"), {}}, {set.texts.add("Consonant"), {}}};
  for (size_t place = 0; place < letters.size(); ++place)
    set.classes[moved[place] ? 0 : 1].members.push_back(letters[place]);
}

}  // namespace strlearn::rules
