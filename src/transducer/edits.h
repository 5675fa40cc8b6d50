// The steps by which the transducer turns a source into an output, from left to right.
//
//   sing > sang    copy, delete, insert a, copy, copy, end
//   ax > AE K S    replace by AE, insert K, replace by S, end
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "align/copy_aligner.h"

namespace strlearn::transducer {

using text::Word;
using text::WordView;

// The values are stored in model files.
enum class Operation : uint32_t {
  kEnd,  // only after the last source symbol
  kCopy,
  kLower,  // copies a capital as a small letter
  kDelete,
  kReplace,
  kInsert,  // the only one that leaves the source symbol to be read again
};

class Edit {
 public:
  static constexpr unsigned kSymbolBits = 28;

  Edit() = default;
  constexpr explicit Edit(Operation operation, char32_t symbol = 0)
      : bits_(static_cast<uint32_t>(operation) << kSymbolBits | symbol) {}

  Operation operation() const { return static_cast<Operation>(bits_ >> kSymbolBits); }
  // What a replacement or an insertion writes.
  char32_t symbol() const { return bits_ & ((1U << kSymbolBits) - 1); }
  uint32_t bits() const { return bits_; }
  bool inserts() const { return operation() == Operation::kInsert; }
  bool writes() const {
    return operation() != Operation::kEnd && operation() != Operation::kDelete;
  }
  // For an edit that writes: the symbol, when `read` is the source's.
  char32_t written(char32_t read) const;

  auto operator<=>(const Edit &) const = default;

 private:
  uint32_t bits_ = 0;
};

// No affix is longer, so a script with more insertions in a row is not learned from.
inline constexpr uint32_t kMostInsertions = 48;

// The edits for one source. The last is kEnd.
using Script = std::vector<Edit>;
using ScriptView = std::span<const Edit>;

// Appends the edits by which one source symbol yields a chunk of output.
void append_chunk(char32_t symbol, WordView chunk, bool may_copy, Script &script);

// Appends a whole script that makes these copies. Between two of them it deletes, and then inserts.
void append_copying(WordView source, WordView target,
                    std::span<const align::CopyAligner::Copy> copies, Script &script);

// Appends the same script for the source and the output read backwards.
void append_mirrored(ScriptView script, Script &mirrored);

// Appends what a script writes.
void append_output(WordView source, ScriptView script, Word &output);

}  // namespace strlearn::transducer
