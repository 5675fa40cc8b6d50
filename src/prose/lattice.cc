#include "prose/lattice.h"

#include <cassert>

namespace strlearn::prose {

// The best of those within the beam, best first.
void Lattice::select_hypotheses(const Node &node, Beam beam) {
  selected_.clear();
  for (uint32_t each = node.first; each != kNone; each = hypotheses_[each].next) {
    if (hypotheses_[each].cost <= node.least_cost + beam.width) selected_.push_back(each);
  }
  assert(!selected_.empty());
  std::ranges::sort(selected_, {},
                    [&](uint32_t each) { return std::pair(hypotheses_[each].cost, each); });
  selected_.resize(std::min(selected_.size(), beam.hypotheses));
}

// Paths that arrive in the same state have the same future, so only the best one goes on.
void Lattice::arrive(Step step, Hypothesis arrival) {
  Node &node = nodes_[arcs_[step.arc].end];
  node.least_cost = std::min(node.least_cost, arrival.cost);
  for (step.to = node.first; step.to != kNone; step.to = hypotheses_[step.to].next) {
    const Hypothesis &other = hypotheses_[step.to];
    if (other.state == arrival.state && other.has_changed == arrival.has_changed) break;
  }
  arrival.best_step = static_cast<uint32_t>(steps_.size());
  if (step.to == kNone) {
    step.to = static_cast<uint32_t>(hypotheses_.size());
    arrival.next = std::exchange(node.first, step.to);
    hypotheses_.push_back(arrival);
  } else if (arrival.cost < hypotheses_[step.to].cost) {
    arrival.next = hypotheses_[step.to].next;
    hypotheses_[step.to] = arrival;
  }
  steps_.push_back(step);
}

void Lattice::extend(uint32_t from, uint32_t first_arc, uint32_t end_arc, float beam) {
  const Hypothesis source = hypotheses_[from];
  // Neighbouring arcs often have the same symbol, that of a class.
  Symbol last_symbol = Reading::kNoWord;
  pst::State last_state = 0;
  float last_cost = 0;
  for (uint32_t arc = first_arc; arc < end_arc; ++arc) {
    const Reading &reading = arcs_[arc].reading;
    const bool changes = reading.change != Reading::kAsWritten && first_change_ != 0;
    float cost = reading.cost + (changes && !source.has_changed ? first_change_ : 0);
    const float limit = nodes_[arcs_[arc].end].least_cost + beam;
    if (source.cost + cost > limit) continue;
    if (std::exchange(last_symbol, reading.first) != reading.first) {
      last_cost = 0;
      last_state = model_.step(source.state, reading.first, last_cost);
    }
    cost += last_cost;
    const pst::State state = reading.second == Reading::kNoWord
                                 ? last_state
                                 : model_.step(last_state, reading.second, cost);
    if (source.cost + cost > limit) continue;
    arrive({from, kNone, arc, cost},
           {state, source.cost + cost, source.has_changed || changes, kNone, kNone});
  }
}

std::span<const uint32_t> Lattice::best_path(Symbol before, Beam beam) {
  nodes_.assign(arcs_.empty() ? 1 : arcs_.back().begin + 2, {});
  float unused = 0;
  hypotheses_.assign(1, {model_.step(pst::kRoot, before, unused), 0, false, kNone, kNone});
  nodes_[0] = {0, 0};
  steps_.clear();
  posteriors_.clear();
  for (uint32_t first = 0, end = 0; first < arcs_.size(); first = end) {
    while (end < arcs_.size() && arcs_[end].begin == arcs_[first].begin) ++end;
    select_hypotheses(nodes_[arcs_[first].begin], beam);
    for (const uint32_t from : selected_) extend(from, first, end, beam.width);
  }
  select_hypotheses(nodes_.back(), beam);
  path_.clear();
  for (uint32_t step = hypotheses_[selected_[0]].best_step; step != kNone;
       step = hypotheses_[steps_[step].from].best_step)
    path_.push_back(steps_[step].arc);
  std::ranges::reverse(path_);
  return path_;
}

// The forward-backward algorithm. Each hypothesis counts its paths relative to its best one, so
// that nothing underflows.
void Lattice::sum_paths() {
  const auto weight = [&](const Step &step) {
    return std::exp(double{hypotheses_[step.to].cost - (hypotheses_[step.from].cost + step.cost)});
  };
  forward_.assign(hypotheses_.size(), 0);
  forward_[0] = 1;
  for (const Step &step : steps_) forward_[step.to] += forward_[step.from] * weight(step);
  backward_.assign(hypotheses_.size(), 0);
  double total = 0;
  for (const uint32_t last : selected_) {
    backward_[last] = std::exp(double{nodes_.back().least_cost - hypotheses_[last].cost});
    total += forward_[last] * backward_[last];
  }
  posteriors_.assign(arcs_.size(), 0);
  for (size_t index = steps_.size(); index-- > 0;) {
    const Step &step = steps_[index];
    const double onward = weight(step) * backward_[step.to];
    backward_[step.from] += onward;
    posteriors_[step.arc] += forward_[step.from] * onward / total;
  }
}

double Lattice::posterior(size_t arc) {
  if (posteriors_.empty()) sum_paths();
  return std::min(posteriors_[arc], 1.0);
}

}  // namespace strlearn::prose
