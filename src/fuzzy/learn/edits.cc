#include "fuzzy/learn/edits.h"

#include <algorithm>
#include <map>

#include "fuzzy/model/model.h"
#include "text/letter_case.h"

namespace strlearn::fuzzy {
namespace {

using EditMap = std::map<std::pair<Gram, Gram>, double>;  // by what is observed, then intended

std::vector<Edit> list_of(const EditMap &edits) {
  std::vector<Edit> list;
  list.reserve(edits.size());
  for (const auto &[key, membership] : edits) list.push_back({key.first, key.second, membership});
  return list;
}

// One observed symbol, one intended letter, or one of each.
struct Step {
  Letter observed;
  Letter intended;
};

void add_steps(Letter intended, std::span<const uint32_t> chunk, std::vector<Step> &steps) {
  const auto copy = std::ranges::find(chunk, intended);
  const auto own = copy != chunk.end() ? copy : chunk.begin();
  for (auto symbol = chunk.begin(); symbol != chunk.end(); ++symbol)
    steps.push_back({static_cast<Letter>(*symbol), symbol == own ? intended : Letter{0}});
  if (chunk.empty()) steps.push_back({0, intended});
}

// Counts each edit with up to one letter of its surroundings (Brill and Moore 2000).
class EditCounts {
 public:
  void add(std::span<const uint32_t> word, std::span<const Step> steps) {
    for (size_t place = 0; place < word.size(); ++place) {
      ++chances_[word[place]];
      if (place > 0) ++chances_[word[place - 1] << 16U | word[place]];
    }
    chances_[0] += static_cast<double>(word.size());
    words_ += 1;
    first_errors_ += steps[0].observed != steps[0].intended ? 1 : 0;
    size_t explained = 0;  // by a transposition
    for (size_t first = 0; first < steps.size(); ++first) {
      explained = std::max(explained, add_wide(steps, first));
      const auto [observed, intended] = steps[first];
      errors_ += observed != intended ? 1 : 0;
      if (observed != intended) counts_[{observed, intended}] += first < explained ? 0.1 : 1;
    }
  }

  EditTable finish(const EditTable &guess) const {
    // Like so many letters' worth of text that follows the guess.
    constexpr double kGuessWeight = 100;
    // Wider edits take their own share of the counts, so a single one stands for less.
    constexpr double kAlone = 0.4;
    const double symbols = chances_.at(0);
    EditTable table = {guess.defaults, {}};
    Defaults &defaults = table.defaults;
    const double rarest = 0.3 * kGuessWeight * 30 / (symbols + kGuessWeight * 30) + 0.02;
    defaults.substitute *= rarest;
    defaults.extra *= rarest;
    defaults.transpose =
        (transpositions_ * 0.5 + kGuessWeight * defaults.transpose) / (symbols + kGuessWeight);
    defaults.start = std::clamp((first_errors_ + 5) / (words_ * errors_ / symbols + 10), 0.05, 1.0);

    const Memberships guessed(guess.defaults, guess.edits);
    EditMap edits;
    const auto estimate = [&](Gram observed, Gram intended, double count) {
      const auto chances = chances_.find(intended);
      return std::min((count + kGuessWeight * guessed.of(observed, intended)) /
                          ((chances != chances_.end() ? chances->second : 0) + kGuessWeight),
                      1.0);
    };
    for (const Edit &edit : guess.edits)
      edits[{edit.observed, edit.intended}] = estimate(edit.observed, edit.intended, 0);
    for (const auto &[key, count] : counts_) {
      if (first_of(key.first | key.second) == 0) {
        edits[key] = estimate(key.first, key.second, count) * kAlone;
      } else if (count >= 2) {
        edits[key] = estimate(key.first, key.second, count - 1);
      }
    }
    table.edits = list_of(edits);
    return table;
  }

 private:
  // Returns where a transposition that starts at `first` ends, else 0.
  size_t add_wide(std::span<const Step> steps, size_t first) {
    Gram observed = 0;
    Gram intended = 0;
    for (size_t last = first; last < steps.size(); ++last) {
      const Step step = steps[last];
      if ((step.observed != 0 && first_of(observed) != 0) ||
          (step.intended != 0 && first_of(intended) != 0))
        break;
      if (step.observed != 0) observed = gram_of(last_of(observed), step.observed);
      if (step.intended != 0) intended = gram_of(last_of(intended), step.intended);
      if (last == first || observed == intended || observed == 0 || intended == 0) continue;
      ++counts_[{observed, intended}];
      if (observed != gram_of(last_of(intended), first_of(intended))) continue;
      ++transpositions_;
      return last + 1;
    }
    return 0;
  }

  EditMap counts_;
  std::map<Gram, double> chances_;
  double words_ = 0;
  double errors_ = 0;
  double first_errors_ = 0;
  double transpositions_ = 0;
};

}  // namespace

EditTable guess_edits(const text::Vocabulary &letters, size_t common) {
  constexpr size_t kMostDoubled = 200;
  EditMap edits;
  const auto letter_of = [&](int32_t character) {
    std::string name;
    text::append_utf8(character, name);
    return letters.find(name) + 1;  // 0 if there is none
  };
  std::vector<Letter> vowels;
  for (Letter letter = 1; letter <= static_cast<Letter>(common); ++letter) {
    if (letter <= kMostDoubled) {
      edits[{letter, gram_of(letter, letter)}] = 0.06;
      edits[{gram_of(letter, letter), letter}] = 0.01;
    }
    const int32_t character = sole_character(letters[letter - 1U]);
    if (character == 0) continue;
    const int32_t lower = text::lower_of(character);
    if (const uint32_t other = letter_of(text::base_of(lower)); other != 0 && other != letter)
      edits[{other, letter}] = 0.1;
    if (const uint32_t other = letter_of(lower); other != 0 && other != letter)
      edits[{other, letter}] = 0.8;
    if (std::u32string_view(U"aeiouy").find(static_cast<char32_t>(character)) !=
        std::u32string_view::npos)
      vowels.push_back(letter);
  }
  for (const Letter first : vowels) {
    for (const Letter second : vowels) {
      if (first != second) edits[{first, second}] = 0.003;
    }
  }
  return {{.substitute = 0.0005,
           .extra = 0.0008,
           .missing = 0.015,
           .transpose = 0.015,
           .start = 0.2,
           .variant = 0.5},
          list_of(edits)};
}

EditTable learn_edits(std::span<const align::Pair> pairs, std::span<const uint32_t> alignment,
                      std::span<const size_t> held_out, const EditTable &guess) {
  if (held_out.size() == pairs.size()) return guess;
  auto length = alignment.begin();
  EditCounts counts;
  std::vector<Step> steps;
  for (size_t number = 0; number < pairs.size(); ++number) {
    auto [right, wrong] = pairs[number];
    steps.clear();
    for (const uint32_t letter : right) {
      add_steps(static_cast<Letter>(letter), wrong.first(*length), steps);
      wrong = wrong.subspan(*length++);
    }
    if (!std::ranges::binary_search(held_out, number)) counts.add(right, steps);
  }
  return counts.finish(guess);
}

}  // namespace strlearn::fuzzy
