// Scratch words in one buffer, so that a warm query allocates nothing.
#pragma once

#include "paradigm/model/pattern.h"

namespace strlearn::paradigm {

class WordPool {
 public:
  struct Handle {
    size_t start = 0;
    size_t size = 0;
  };

  void clear() { symbols_.clear(); }
  // Valid until the next word is added.
  WordView operator[](Handle word) const {
    return WordView(symbols_).substr(word.start, word.size);
  }

  // fill(buffer) appends the word. It must not read from this pool.
  template <typename Fill>
  Handle add(const Fill &fill) {
    const size_t start = symbols_.size();
    fill(symbols_);
    return {start, symbols_.size() - start};
  }

  template <typename Values>
  Handle add_form(WordView pattern, const Values &values) {
    return add([&](Word &buffer) { generate(pattern, values, buffer); });
  }

 private:
  Word symbols_;
};

}  // namespace strlearn::paradigm
