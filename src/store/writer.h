// Collects a learner's arrays and lays them out as a model file.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/array.h"
#include "base/strings.h"
#include "store/model_file.h"

namespace strlearn::store {

// Elements must have no padding, whose bytes would differ from run to run. Names must last
// until finish().
class Writer {
 public:
  template <typename T>
  void add_array(std::string_view name, uint32_t part, Array<T> values) {
    const auto owner = std::make_shared<const Array<T>>(std::move(values));
    const std::span bytes(reinterpret_cast<const char *>(owner->data()), owner->size() * sizeof(T));
    sections_.push_back({name, part, bytes, owner});
  }

  // Without a copy: the values must last until finish().
  template <typename T>
  void add_view(std::string_view name, uint32_t part, std::span<const T> values) {
    const std::span bytes(reinterpret_cast<const char *>(values.data()), values.size_bytes());
    sections_.push_back({name, part, bytes, nullptr});
  }

  template <typename T>
  void add_value(std::string_view name, uint32_t part, const T &value) {
    add_array(name, part, Array<T>{value});
  }

  void add_strings(std::string_view name, StringsView strings);
  void add_facts(std::string_view name, const Facts &facts);
  // Takes over what another thread collected.
  void append(Writer &&other);

  // Takes every section of a file but its Unicode version, or only those whose name has a prefix.
  void copy_from(const ModelFile &file, std::string_view prefix = {});
  // For a model that was learned under another version than this library's; empty if unknown.
  void set_unicode_version(std::string_view version) { unicode_version_ = version; }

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
  std::optional<std::string_view> unicode_version_;
};

}  // namespace strlearn::store
