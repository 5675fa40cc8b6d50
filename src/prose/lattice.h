// Finds the cheapest reading of a sentence by beam search.
//
// The nodes are the places between tokens, and an arc is one way to read the tokens that it spans.
// For "an dog gos", node 0 has the arcs "an", "a" and "and", and node 2 has "gos", "goes" and "go".
// An arc's cost is its own, as an error, plus that of its words after the ones before. So a node
// holds several hypotheses, one for each state of the word model in which a path arrives.
#pragma once

#include "prose/word_model.h"

namespace strlearn::prose {

struct Reading {
  static constexpr uint32_t kAsWritten = UINT32_MAX;
  static constexpr Symbol kNoWord = UINT32_MAX;

  Symbol first = kGap;
  float cost = 0;
  uint32_t change = kAsWritten;  // the caller's number for what replaces the text
  Symbol second = kNoWord;       // if it reads two words
};

// Holds scratch memory, so each thread needs its own.
class Lattice {
 public:
  struct Arc {
    Reading reading;
    uint32_t begin = 0;
    uint32_t end = 0;
  };

  // The hypotheses that go on from a node: so many at most, within so many nats of the best.
  struct Beam {
    float width;
    size_t hypotheses;
  };

  // Errors come in clusters, so a change is likelier on a path that already has one. The first
  // costs `first_change` more than the others.
  Lattice(const WordModel &model, float first_change)
      : model_(model), first_change_(first_change) {}

  void clear() { arcs_.clear(); }
  // In order of `begin`. Each node up to the last must have an arc to the next. Those that are
  // likeliest should come first, since they tighten the beam.
  void add(size_t begin, size_t end, const Reading &reading) {
    arcs_.push_back({reading, static_cast<uint32_t>(begin), static_cast<uint32_t>(end)});
  }
  const Arc &operator[](size_t arc) const { return arcs_[arc]; }

  // The arcs of the best path. `before` is the symbol that precedes the sentence.
  std::span<const uint32_t> best_path(Symbol before, Beam beam);
  // After best_path(): the share of the probability of all paths in the beam that take the arc.
  double posterior(size_t arc);

 private:
  static constexpr uint32_t kNone = UINT32_MAX;

  struct Hypothesis {
    pst::State state;
    float cost;
    bool has_changed;
    uint32_t best_step;  // the last of the best path here
    uint32_t next;       // at the same node
  };
  // A hypothesis extended by an arc.
  struct Step {
    uint32_t from;
    uint32_t to;
    uint32_t arc;
    float cost;
  };
  struct Node {
    uint32_t first = kNone;
    float least_cost = HUGE_VALF;
  };

  void select_hypotheses(const Node &node, Beam beam);
  void extend(uint32_t from, uint32_t first_arc, uint32_t end_arc, float width);
  void arrive(Step step, Hypothesis arrival);
  void sum_paths();

  const WordModel &model_;
  float first_change_;
  std::vector<Arc> arcs_;
  std::vector<Node> nodes_;
  std::vector<Hypothesis> hypotheses_;
  std::vector<uint32_t> selected_;  // after best_path(), those at the last node
  std::vector<Step> steps_;         // in order of the node that they leave
  std::vector<uint32_t> path_;
  std::vector<double> forward_;
  std::vector<double> backward_;
  std::vector<double> posteriors_;
};

}  // namespace strlearn::prose
