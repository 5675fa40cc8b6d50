// Strings as the batch calls of the library take them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

struct Batch {
  void clear() {
    texts.clear();
    offsets.resize(1);
  }
  // Anything appended to `texts` since the last string begins this one.
  void add(std::string_view text) { offsets.push_back(texts.append(text).size()); }
  size_t size() const { return offsets.size() - 1; }
  std::string_view operator[](size_t index) const {
    return std::string_view(texts).substr(static_cast<size_t>(offsets[index]),
                                          static_cast<size_t>(offsets[index + 1] - offsets[index]));
  }

  std::string texts;
  std::vector<uint64_t> offsets = {0};
};

}  // namespace cli
