// A model file in memory: checks the container, then hands out its sections in place.
//
// Each engine checks what its own sections mean, once, so that queries need no bounds checks.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "base/array.h"
#include "base/strings.h"
#include "store/held.h"
#include "store/layout.h"

namespace strlearn::store {

// Throws kModel, naming `what` as the damaged part, unless `holds`.
[[noreturn]] void throw_damaged(std::string_view what);
inline void require(bool holds, std::string_view what) {
  if (!holds) throw_damaged(what);
}

class ModelFile {
 public:
  explicit ModelFile(Array<char> bytes);
  // A mapped file is shared between processes, but must not be changed while it is in use.
  static ModelFile load(const std::string &path, bool map);
  // From blocks, the last of which is empty. Stops early if they are no model, or overrun it.
  static ModelFile read(const std::function<std::string_view()> &next_block);

  Kind kind() const { return header_.kind; }
  uint32_t version() const { return header_.version; }
  // That of the library which wrote it, such as "15.0.0"; empty in format 1.
  std::string_view unicode_version() const {
    const std::span<const char> text =
        version() == 1 ? std::span<const char>() : array<char>("unicode");
    return {text.data(), text.size()};
  }
  std::span<const char> bytes() const { return bytes_; }

  // By name and part.
  using Sections = std::map<std::pair<std::string_view, uint32_t>, std::span<const char>>;
  const Sections &sections() const { return sections_; }

  bool has(std::string_view name, uint32_t part = 0) const {
    return sections_.contains({name, part});
  }

  template <typename T>
  std::span<const T> array(std::string_view name, uint32_t part = 0) const {
    const std::span<const char> raw = section(name, part);
    require(raw.size() % sizeof(T) == 0, name);
    return {reinterpret_cast<const T *>(raw.data()), raw.size() / sizeof(T)};
  }

  template <typename T>
  Held<T> held(std::string_view name, uint32_t part = 0) const {
    return Held<T>(array<T>(name, part));
  }

  template <typename T>
  const T &value(std::string_view name, uint32_t part = 0) const {
    const std::span<const T> values = array<T>(name, part);
    require(values.size() == 1, name);
    return values.front();
  }

  // A whole model file that is a section of this one, and shares its memory.
  ModelFile nested(std::string_view name, Kind kind) const;

  StringsView strings(std::string_view name) const;
  Facts facts(std::string_view name) const;

 private:
  ModelFile(std::shared_ptr<const void> owner, std::span<const char> bytes);
  void open();
  std::span<const char> section(std::string_view name, uint32_t part) const;

  std::shared_ptr<const void> owner_;
  std::span<const char> bytes_;
  Header header_{};
  Sections sections_;
};

}  // namespace strlearn::store
