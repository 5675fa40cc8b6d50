// The readings of the words seen so far, most of which recur, and the texts of their changes.
//
// If memory runs out in the middle of a word, the words before it stay as they were.
#pragma once

#include <bit>
#include <optional>

#include "prose/lattice.h"

namespace strlearn::prose {

class ReadingCache {
 public:
  // Ends the life of all readings and changes, if they take much memory.
  void trim() {
    // Some 4 MB, and more than the words that make up 95% of an English text.
    constexpr size_t kMostEntries = 100'000;
    if (words_.size() + replacements_.size() < kMostEntries) return;
    words_.clear();
    ends_.resize(1);
    replacements_.truncate(0);
  }

  // Those of a word in a setting. If they are not here, list() must give them through add().
  template <typename List>
  std::span<const Reading> get(std::string_view word, Setting setting, const List &list) {
    key_.assign(word).append(
        {static_cast<char>(setting.position), static_cast<char>(setting.is_fixed),
         static_cast<char>(setting.may_be_part), static_cast<char>(setting.has_curly_apostrophes)});
    uint32_t number = words_.find(key_);
    if (number == text::Vocabulary::kAbsent) {
      readings_.resize(ends_.back());
      ends_.reserve(std::bit_ceil(ends_.size() + 1));
      list();
      number = words_.add(key_);
      ends_.push_back(static_cast<uint32_t>(readings_.size()));
    }
    return std::span(readings_).subspan(ends_[number], ends_[number + 1] - ends_[number]);
  }
  void add(const Reading &reading) { readings_.push_back(reading); }
  // What list() has added so far.
  std::span<Reading> listed() { return std::span(readings_).subspan(ends_.back()); }

  // Returns the number for Reading::change.
  uint32_t add_change(std::string_view replacement, ChangeKind kind) {
    const size_t number = replacements_.size();
    kinds_.resize(number + 1);
    kinds_[number] = kind;
    replacements_.truncate(number);  // drops the bytes of an addition that failed
    replacements_.add(replacement);
    return static_cast<uint32_t>(number);
  }
  std::string_view replacement(uint32_t change) const { return replacements_[change]; }
  ChangeKind kind(uint32_t change) const { return kinds_[change]; }

 private:
  text::Vocabulary words_;
  std::vector<uint32_t> ends_ = {0};  // of each word's readings
  std::vector<Reading> readings_;
  Strings replacements_;
  std::vector<ChangeKind> kinds_;
  std::string key_;
};

}  // namespace strlearn::prose
