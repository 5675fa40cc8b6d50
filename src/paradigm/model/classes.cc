#include "paradigm/model/classes.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

namespace strlearn::paradigm {
namespace {

// For each trait, by a hash of it, the classes that have it.
using Owners = std::map<uint32_t, std::vector<size_t>>;

void note_traits(const Paradigm &paradigm, WordView lemma, size_t number, Owners &starts,
                 Owners &ends) {
  const auto head = [](WordView pattern) { return pattern.substr(0, pattern.find(kVariable)); };
  const auto tail = [](WordView pattern) { return pattern.substr(pattern.rfind(kVariable) + 1); };
  const auto note = [&](Owners &owners, uint32_t role, WordView first, WordView second) {
    std::vector<size_t> &numbers =
        owners[Features::hash(role, first) * 31 + Features::hash(role, second)];
    if (numbers.empty() || numbers.back() != number) numbers.push_back(number);
  };
  std::set<char32_t> symbols;
  for (const Cell &cell : paradigm.cells) {
    const size_t kept = common_prefix(head(cell.pattern), head(lemma));
    note(starts, 3 * cell.tags, head(cell.pattern).substr(kept), head(lemma).substr(kept, 1));
    note(ends, 3 * cell.tags + 1, tail(cell.pattern), tail(lemma));
    symbols.insert(cell.pattern.begin(), cell.pattern.end());
  }
  for (const char32_t symbol : symbols) note(ends, 2, {&symbol, 1}, {});
}

// Gives each class up to `most` more traits: those that split the classes most evenly, and only
// one of any that split them alike.
void give_traits(const Owners &owners, size_t most, InflectionClasses &classes) {
  std::set<std::pair<ptrdiff_t, std::vector<size_t>>> splits;
  for (const auto &[hash, numbers] : owners) {
    const ptrdiff_t smaller =
        std::min(std::ssize(numbers), std::ssize(classes.list) - std::ssize(numbers));
    if (smaller >= 2) splits.emplace(-smaller, numbers);
  }
  std::vector<size_t> given(classes.list.size());
  for (const auto &[balance, numbers] : splits) {
    for (const size_t number : numbers) {
      if (given[number]++ < most) classes.list[number].traits.push_back(classes.traits);
    }
    ++classes.traits;
  }
}

}  // namespace

InflectionClasses::InflectionClasses(const ParadigmSet &set) {
  Owners starts;
  Owners ends;
  for (uint32_t number = 0; number < set.paradigms.size(); ++number) {
    const Paradigm &paradigm = set.paradigms[number];
    const auto first = std::ssize(list);
    for (const Member &member : paradigm.members) {
      const WordView lemma = paradigm.cells[member.lemma_cell].pattern;
      const auto known =
          std::ranges::find(list.begin() + first, list.end(), lemma, &InflectionClass::lemma);
      if (known != list.end()) {
        ++known->size;
      } else {
        note_traits(paradigm, lemma, list.size(), starts, ends);
        list.push_back({number, lemma, 1, {}});
      }
    }
  }
  for (InflectionClass &each : list) each.log_size = std::log(each.size);
  give_traits(starts, 3, *this);
  start_traits = traits;
  give_traits(ends, 12, *this);
}

void Features::read(WordView lemma) {
  constexpr size_t kLongestSuffix = 9;
  constexpr size_t kLongestPrefix = 5;
  constexpr size_t kEnding = 8;
  of_lemma_.assign(1, hash(0, {}) + static_cast<uint32_t>(std::min<size_t>(lemma.size() / 3, 5)));
  of_lemma_.push_back(hash(1, {}));
  of_start_.clear();
  of_ending_.clear();
  // A word shares its ending with its compounds, but for its capital.
  lower_ = lemma;
  if (!lower_.empty() && lower_[0] >= 'A' && lower_[0] <= 'Z') lower_[0] += 'a' - 'A';
  const WordView lower = lower_;
  for (size_t length = 1; length <= std::min(lemma.size(), kLongestSuffix); ++length) {
    of_lemma_.push_back(hash(2, lower.substr(lemma.size() - length)));
    if (length <= kLongestPrefix) of_lemma_.push_back(hash(3, lemma.substr(0, length)));
    if (length <= kLongestPrefix) of_start_.push_back(of_lemma_.back());
    of_ending_.push_back(hash(2, lower.substr(lemma.size() - length)));
    if (length > 1 && length <= 6)
      of_ending_.push_back(
          hash(4 + static_cast<uint32_t>(length), lower.substr(lemma.size() - length, 1)));
    if (length <= kEnding) of_ending_.push_back(hash(4, lower.substr(lemma.size() - length, 1)));
  }
}

}  // namespace strlearn::paradigm
