// A value that is built when it is first needed, once, whichever threads ask.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>

namespace strlearn {

template <typename T>
class Lazy {
 public:
  // Null until get() has succeeded.
  const T *if_built() const { return state_->built.load(std::memory_order_acquire); }

  // If build() throws, the next call tries again.
  template <typename Build>
  const T &get(const Build &build) const {
    if (const T *built = if_built()) return *built;
    const std::lock_guard lock(state_->mutex);
    if (!state_->value) state_->built.store(&state_->value.emplace(build()));
    return *state_->value;
  }

 private:
  struct State {
    std::atomic<const T *> built = nullptr;
    std::mutex mutex;
    std::optional<T> value;
  };

  std::unique_ptr<State> state_ = std::make_unique<State>();  // so that its owner can be moved
};

}  // namespace strlearn
