// Leave-one-out events: each is one symbol of the training text, with the counts that a Kneser-Ney
// model would have had without it. Their likelihood estimates that of new text, at no cost in data.
#pragma once

#include <vector>

#include "pst/learn/count_tree.h"
#include "pst/learn/kneser_ney.h"

namespace strlearn::pst {

struct alignas(64) LeftOut {
  // One context on the way from an event's deepest context to the root.
  struct Step {
    uint32_t level;
    float count;  // of the event's symbol
    float total;
    std::array<float, kDiscounts> own_mix;
    std::array<float, kDiscounts> total_mix;
  };
  struct Event {
    uint32_t steps;
    float weight;  // equal occurrences are one event
  };

  static constexpr size_t kMaxSteps = 65;

  std::vector<Event> events;
  Array<Step> steps;  // those of each event in turn, deepest first
};

// Draws about `target` events from a linked tree of candidates; all of them if there are fewer.
// The draw depends on nothing but the tree.
class LeftOutSampler {
 public:
  LeftOutSampler(const CountTree &tree, bool has_deterministic_chains, size_t target);

  // The events in blocks, with counts adjusted as `model` adjusts them. Valid
  // until the next call.
  std::span<const LeftOut> evaluate(const KneserNey &model, size_t threads);

 private:
  struct Draw {
    uint32_t node;
    uint32_t edge;
    float weight;
  };
  class Tracer;

  const CountTree &tree_;
  bool has_deterministic_chains_;
  std::vector<Draw> draws_;
  Array<double> counts_;
  std::vector<LeftOut> blocks_;
};

}  // namespace strlearn::pst
