// One record of a file, such as a sequence, a pair or a counted word: a text for each role.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace strlearn::input {

enum class Role : uint8_t {
  // These can be columns of a table.
  kText,
  kLabel,
  kId,
  kCount,
  kSymbol,
  kSource,
  kTarget,
  kLemma,
  kForm,
  kTags,
  kWord,
  kName,
  kMembers,
  kObserved,
  kIntended,
  kMembership,
  kPrefix,
  // These cannot.
  kConllu,  // a sentence's own lines
  kJson,    // a fuzzy string
};

inline constexpr size_t kRoles = static_cast<size_t>(Role::kJson) + 1;

// Small enough to stay in the cache while it is copied.
inline constexpr size_t kPieceBytes = size_t{64} << 10U;

template <typename Value>
class ByRole {
 public:
  Value &operator[](Role role) { return values_[static_cast<size_t>(role)]; }
  const Value &operator[](Role role) const { return values_[static_cast<size_t>(role)]; }

 private:
  std::array<Value, kRoles> values_{};
};

// One record serves a whole file, so a parser sets the same roles each time.
struct Record : ByRole<std::string> {
  uint64_t line = 0;
  // Why it cannot be learned from, to follow "skipped 3 lines": "with one column". Static.
  std::string_view defect;
  // A long sequence comes in pieces, so that a chromosome takes no more memory than a word. Every
  // piece has the id, label and line of the first.
  bool continues = false;
  size_t piece_bytes = kPieceBytes;  // set by the caller: a piece may end once it is this long
};

}  // namespace strlearn::input
