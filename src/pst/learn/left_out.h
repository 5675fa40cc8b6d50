// Leave-one-out events: each is one symbol of the training text, with the counts that a Kneser-Ney
// model would have had without it. Their likelihood estimates that of new text, at no cost in data.
//
// If "th" is followed by e:3 and a:1, there are two events. One stands for the three e's, and sees
// the counts e:2, a:1. The other sees e:3 alone, and so says how much must be left for new symbols.
// The shorter contexts "h" and "" lose the occurrence too, as far as they had counted it.
#pragma once

#include <vector>

#include "pst/learn/smoothing.h"

namespace strlearn::pst {

// A value for each discount, in one register: the fit does little but multiply and add these.
using PerDiscount = float __attribute__((vector_size(kDiscounts * sizeof(float))));

struct alignas(64) LeftOut {
  // One context on the way from the root to an event's deepest context.
  struct Step {
    PerDiscount own_mix;    // the discount_mix() of the event's symbol
    PerDiscount total_mix;  // the sum of those of all symbols
    float count;            // of the event's symbol
    float total;
    uint32_t level;
  };
  struct Event {
    uint32_t steps;
    float weight;  // equal occurrences are one event
  };

  // Deeper contexts give no events, and share the discounts of those from depth 28 on.
  static constexpr size_t kMaxSteps = 65;

  std::vector<Event> events;
  Array<Step> steps;  // those of each event in turn, root first
};

// Draws about `target` events from a linked tree of candidates; all of them if there are fewer.
// The draw depends on nothing but the tree.
class LeftOutSampler {
 public:
  LeftOutSampler(const CountTree &tree, bool has_deterministic_chains, size_t target);

  // The events in blocks, with counts adjusted as `model` adjusts them. Valid until the next call.
  std::span<const LeftOut> recount(const KneserNey &model, size_t threads);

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
