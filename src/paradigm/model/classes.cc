#include "paradigm/model/classes.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace strlearn::paradigm {
namespace {

using Traits = std::vector<uint32_t> InflectionClass::*;

// Classes are numbered from 0, so traits have the top bit.
uint32_t trait(uint32_t role, WordView first, WordView second) {
  return (Features::hash(role, first) * 31 + Features::hash(role, second)) | uint32_t{1} << 31U;
}

void add_traits(const Paradigm &paradigm, InflectionClass &each) {
  const auto head = [](WordView pattern) { return pattern.substr(0, pattern.find(kVariable)); };
  const auto tail = [](WordView pattern) { return pattern.substr(pattern.rfind(kVariable) + 1); };
  std::set<char32_t> symbols;
  for (const Cell &cell : paradigm.cells) {
    const WordView start = head(cell.pattern);
    const size_t kept = common_prefix(start, head(each.lemma));
    each.start_traits.push_back(
        trait(3 * cell.tags, start.substr(kept), head(each.lemma).substr(kept, 1)));
    each.end_traits.push_back(trait(3 * cell.tags + 1, tail(cell.pattern), tail(each.lemma)));
    symbols.insert(cell.pattern.begin(), cell.pattern.end());
  }
  for (const char32_t symbol : symbols) each.end_traits.push_back(trait(2, {&symbol, 1}, {}));
}

// Keeps those that split the classes most evenly, and only one of any that split them alike.
void keep_telling(std::vector<InflectionClass> &classes, Traits traits, size_t most) {
  std::map<uint32_t, std::vector<size_t>> owners;
  for (size_t number = 0; number < classes.size(); ++number) {
    for (const uint32_t each : std::exchange(classes[number].*traits, {})) {
      if (owners[each].empty() || owners[each].back() != number) owners[each].push_back(number);
    }
  }
  std::map<std::pair<ptrdiff_t, std::vector<size_t>>, uint32_t> splits;
  for (auto &[each, numbers] : owners) {
    const ptrdiff_t smaller =
        std::min(std::ssize(numbers), std::ssize(classes) - std::ssize(numbers));
    if (smaller >= 2) splits.try_emplace({-smaller, std::move(numbers)}, each);
  }
  for (const auto &[split, each] : splits) {
    for (const size_t number : split.second) {
      if ((classes[number].*traits).size() < most) (classes[number].*traits).push_back(each);
    }
  }
}

}  // namespace

std::vector<InflectionClass> classes_of(const ParadigmSet &set) {
  std::vector<InflectionClass> classes;
  for (uint32_t number = 0; number < set.paradigms.size(); ++number) {
    const Paradigm &paradigm = set.paradigms[number];
    const auto first = std::ssize(classes);
    for (const Member &member : paradigm.members) {
      const WordView lemma = paradigm.cells[member.lemma_cell].pattern;
      if (const auto known = std::ranges::find(classes.begin() + first, classes.end(), lemma,
                                               &InflectionClass::lemma);
          known != classes.end()) {
        ++known->size;
        continue;
      }
      classes.push_back({number, lemma, 1, {}, {}});
      add_traits(paradigm, classes.back());
    }
  }
  keep_telling(classes, &InflectionClass::start_traits, 3);
  keep_telling(classes, &InflectionClass::end_traits, 12);
  return classes;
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
