// A read-only array that either lies in a model file, which must outlive it, or was built on
// loading and is kept alive by its copies.
#pragma once

#include <memory>
#include <span>

#include "base/array.h"

namespace strlearn::store {

template <typename T>
class Held : public std::span<const T> {
 public:
  Held() = default;
  explicit Held(std::span<const T> stored) : std::span<const T>(stored) {}
  explicit Held(Array<T> built) : Held(std::make_shared<const Array<T>>(std::move(built))) {}

 private:
  explicit Held(std::shared_ptr<const Array<T>> owner)
      : std::span<const T>(*owner), owner_(std::move(owner)) {}

  std::shared_ptr<const Array<T>> owner_;
};

}  // namespace strlearn::store
