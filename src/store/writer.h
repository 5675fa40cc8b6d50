// Collects a learner's arrays and lays them out as a model file.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "base/array.h"
#include "base/strings.h"
#include "store/layout.h"

namespace strlearn::store {

// Elements must have no padding, whose bytes would differ from run to run. Names must be literals.
class Writer {
 public:
  template <typename T>
  void add_array(std::string_view name, uint32_t part, Array<T> values) {
    const auto owner = std::make_shared<const Array<T>>(std::move(values));
    const std::span bytes(reinterpret_cast<const char *>(owner->data()), owner->size() * sizeof(T));
    sections_.push_back({name, part, bytes, owner});
  }

  template <typename T>
  void add_value(std::string_view name, uint32_t part, const T &value) {
    add_array(name, part, Array<T>{value});
  }

  void add_strings(std::string_view name, StringsView strings);
  void add_facts(std::string_view name, const Facts &facts);
  // Takes over what another thread collected.
  void append(Writer &&other);

  // Frees each array as soon as it is copied, so the peak stays near the size of the file.
  Array<char> finish(Kind kind, size_t threads) &&;

 private:
  struct Section {
    std::string_view name;
    uint32_t part;
    std::span<const char> bytes;
    std::shared_ptr<const void> owner;
  };

  std::vector<Section> sections_;
};

}  // namespace strlearn::store
