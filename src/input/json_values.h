// A file of JSON, or of JSON Lines, as a flat list of values with their lines.
//
// nlohmann's own document would allocate as it is destroyed, which ends the process if memory has
// run out, and it keeps no lines.
#pragma once

#include <vector>

#include "base/strings.h"
#include "input/source.h"

namespace strlearn::input {

class JsonValues {
 public:
  enum class Type : uint8_t { kObject, kArray, kString, kNumber, kOther };

  // The values inside an object or array follow it, up to `end`.
  struct Value {
    Type type;
    uint64_t line;
    size_t end;
  };

  // Reads the whole file. Value 0 is an array of the values at its top level.
  explicit JsonValues(Source &source);

  const Value &operator[](size_t value) const { return values_[value]; }
  // The value's name in its object; else empty.
  std::string_view key(size_t value) const { return texts_[2 * value]; }
  // A string's text, or a number as C writes it.
  std::string_view text(size_t value) const { return texts_[2 * value + 1]; }
  std::vector<size_t> children(size_t value) const;

 private:
  class Builder;

  std::vector<Value> values_;
  Strings texts_;
};

}  // namespace strlearn::input
