// An input as it reads from right to left.
#pragma once

#include <algorithm>

#include "transducer/features.h"

namespace strlearn::transducer {

// Holds scratch memory, so each thread needs its own.
class Mirror {
 public:
  // Valid until the next call.
  Input of(const Input &input) {
    source_.assign(input.source);
    std::ranges::reverse(source_);
    hints_.assign(input.hints.begin(), input.hints.end());
    scripts_.clear();
    for (const Hint &hint : hints_) append_mirrored(hint.script, scripts_);
    size_t start = 0;
    for (Hint &hint : hints_) {
      hint.script = ScriptView(scripts_).subspan(start, hint.script.size());
      start += hint.script.size();
    }
    return {source_, input.tags, hints_};
  }

 private:
  Word source_;
  std::vector<Hint> hints_;
  Script scripts_;
};

}  // namespace strlearn::transducer
