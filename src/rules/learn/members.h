// The positions that one pattern trie counts: those whose current chunk is, or fits, its focus.
#pragma once

#include "base/pair_map.h"
#include "rules/learn/layers.h"

namespace strlearn::rules {

// A set of positions in no order, from which any is removed in constant time.
class PositionSet {
 public:
  // The sets of the chunks never share a position, so they share one array for where each is.
  // Without one, this set keeps a map of its own.
  explicit PositionSet(Array<uint32_t> *shared_places) : shared_places_(shared_places) {}

  std::span<const uint32_t> list() const { return list_; }

  void add(uint32_t position) {
    set_place(position, static_cast<uint32_t>(list_.size()));
    list_.push_back(position);
  }
  void remove(uint32_t position) {
    const uint32_t place =
        shared_places_ != nullptr ? (*shared_places_)[position] : own_places_.find(position, 0);
    set_place(list_.back(), place);
    list_[place] = list_.back();
    list_.pop_back();
  }

 private:
  void set_place(uint32_t position, uint32_t place) {
    if (shared_places_ != nullptr) {
      (*shared_places_)[position] = place;
    } else {
      own_places_.set(position, 0, place);
    }
  }

  Array<uint32_t> *shared_places_;
  PairMap own_places_;
  std::vector<uint32_t> list_;
};

struct Members {
  std::span<const uint32_t> all;
  std::span<const uint32_t> with_errors;
  // By position, how many it stands for. Null if each stands only for itself.
  const int32_t *multiplicities = nullptr;

  int32_t times(uint32_t position) const {
    return multiplicities != nullptr ? multiplicities[position] : 1;
  }
};

}  // namespace strlearn::rules
