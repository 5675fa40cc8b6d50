// The suffix index: counts any word in a corpus by binary search in its suffix array, in
// O(|word| log n) time. It takes five bytes a symbol, or eight with more than 253 letters.
#pragma once

#include <array>
#include <span>
#include <variant>

#include "base/options.h"
#include "corpus/corpus.h"
#include "store/model_file.h"
#include "suffix/left_extender.h"
#include "suffix/windows.h"
#include "text/alphabet.h"

namespace strlearn::suffix {

inline constexpr std::array kIndexOptions = {text::kUnitOption, text::kAlphabetOption,
                                             kThreadsOption};

// Returns the bytes of a model file.
Array<char> build_index(const corpus::Corpus &corpus, const Options &options);

// Reads its arrays from a model file, which must outlive it.
class Index {
 public:
  explicit Index(const store::ModelFile &file);

  const text::Alphabet &alphabet() const { return alphabet_; }
  const Windows &windows() const { return windows_; }
  store::Facts describe() const;

  // The text, which has a gap after each sequence.
  size_t size() const { return suffixes_.size(); }
  Symbol symbol_at(size_t position) const;

  // The suffixes that start with `word`. None if it holds a marker.
  Range find(std::span<const Symbol> word) const;

  // Among suffixes that share `depth` symbols, those that share one more with the first of them.
  // Returns that symbol, and moves the start of `range` past them.
  Symbol take_child(Range &range, size_t depth) const;

 private:
  text::Alphabet alphabet_;
  std::span<const uint8_t> narrow_text_;  // one of the two is empty
  std::span<const uint32_t> wide_text_;
  std::span<const uint32_t> suffixes_;
  Windows windows_;
  uint64_t sequences_;
};

}  // namespace strlearn::suffix
