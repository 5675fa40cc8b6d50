// Numbers what the rules of one pattern trie can write. There are three kinds of outcome:
//
//   a chunk                     n -> m        the number of its text
//   a string of chunks          n p -> m b    in the paper's families
//   a frame, or a deletion      ? -> ?+s      for wildcard rules
#pragma once

#include "base/pair_map.h"
#include "rules/learn/grammar.h"
#include "rules/learn/precedence.h"

namespace strlearn::rules {

// What the rules of one trie rewrite: a chunk, or else whatever fits a frame.
struct Focus {
  Id chunk = kNoId;
  FrameIds frame = {};
};

class Outcomes {
 public:
  Outcomes(const RuleSet &set, const Layers &layers, Focus focus)
      : set_(set), layers_(layers), focus_(focus) {}

  // Those that would turn the current chunk at a position into `target`, and any others that the
  // pattern rewrites into their own. Valid until the next call. A wildcard may have none, or
  // several: both "?+s" and "s+?" turn s into ss.
  std::span<const uint32_t> leading_to(size_t position, Id target, const Extent &pattern) {
    if (!focus_.frame.exists()) {
      only_ = pattern.rewritten_right == 0 ? target
                                           : string_from(position, target, pattern.rewritten_right);
      return {&only_, 1};
    }
    // A wildcard deletes only beside one position, as in "Vowel -> 0 / _ Vowel". Longer contexts
    // made the search twice as slow, and lemmas a point worse on held-out words.
    if (pattern.left + pattern.right > 1 && set_.texts[target].empty()) return {};
    return frames_between(layers_.current(position), target);
  }

  // `following` is how many chunks the pattern rewrites after its first change.
  void add_to(Precedence &precedence, uint32_t outcome, size_t following) const;
  // Sets the right side of a rule whose left side is set. `layers` takes the texts of a frame.
  void write(uint32_t outcome, size_t following, Layers &layers, Rule &rule) const;

 private:
  static constexpr uint32_t kDeletion = UINT32_MAX - 1;

  uint32_t number_of(uint32_t first, uint32_t second);
  uint32_t string_from(size_t position, Id target, size_t following);
  std::span<const uint32_t> frames_between(Id current, Id target);
  Frame frame_of(uint32_t outcome) const;

  const RuleSet &set_;
  const Layers &layers_;
  Focus focus_;
  uint32_t only_ = 0;
  // For strings: a shorter outcome and one more chunk. For frames: the places of two `affixes_`.
  std::vector<std::pair<uint32_t, uint32_t>> parts_;
  PairMap numbers_;  // of those
  text::Vocabulary affixes_;
  // By current chunk and target: where lists_ has how many outcomes there are, and then each.
  PairMap list_starts_;
  std::vector<uint32_t> lists_;
};

}  // namespace strlearn::rules
