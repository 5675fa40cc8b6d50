// Scores sequences under one or more trees, dividing the work among threads.
//
// Short sequences go to threads in groups. A long one is cut into pieces, each of which finds its
// starting state from the text just before it, as the lanes within a thread do (model/lanes.h).
#pragma once

#include <span>
#include <vector>

#include "base/strings.h"
#include "pst/query/walker.h"

namespace strlearn::pst {

// Part of the way through a sequence: a state and a tally for each class.
struct Progress {
  std::vector<State> states;
  std::vector<Tally> tallies;
};

class Scorer {
 public:
  Scorer(const Model &model, std::span<const Model::Class> classes, size_t threads);

  std::span<const Model::Class> classes() const { return classes_; }

  void begin(Progress &progress) const;
  // The text must end at a safe cut, or be the last of its sequence.
  void advance(Progress &progress, std::string_view text, Monitor &monitor);
  void end(Progress &progress);

  // Scores whole sequences, as many from `first` on as make a fair share of work, and at least
  // one. Returns a tally for each of them and each class, valid until the next call.
  std::span<const Tally> score_some(StringsView sequences, size_t first, Monitor &monitor);

 private:
  struct Piece {
    std::string_view run_up;
    std::string_view text;
    std::vector<State> guess;
    Progress result;
  };

  void walk(Progress &progress, std::string_view text, size_t worker);
  size_t cut_pieces(std::string_view text);
  void score_group(StringsView sequences, size_t begin, size_t end, Tally *tallies, size_t worker);

  const Model &model_;
  std::span<const Model::Class> classes_;
  std::vector<State> starts_;
  std::vector<Walker> walkers_;  // one a thread
  std::vector<Piece> pieces_;
  std::vector<size_t> groups_;
  std::vector<Tally> tallies_;
  Progress progress_;
};

}  // namespace strlearn::pst
