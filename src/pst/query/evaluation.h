// Sums up how well a sequence model fits a corpus, and how well it classifies one with labels.
#pragma once

#include <map>

#include "corpus/sequences.h"
#include "pst/query/report.h"

namespace strlearn::pst {

class Evaluation {
 public:
  // Throws kData if there are no sequences, or if only some have labels.
  Evaluation(const Model &model, LabelRange labels, const corpus::Sequences &sequences);

  // For each sequence in turn.
  void add(size_t index, std::span<const Tally> tallies, std::string_view verdict);
  void finish(const Monitor &monitor, Table &rows) const;

 private:
  struct Counts {
    std::optional<size_t> tally;  // its place among the query's labels, if it has one
    uint64_t truths = 0;
    uint64_t verdicts = 0;
    uint64_t hits = 0;
  };

  void warn_of_labels(const Monitor &monitor) const;

  const corpus::Sequences &sequences_;
  bool is_model_labelled_;
  bool has_truths_;
  std::map<std::string_view, Counts> by_label_;
  size_t run_ = 0;
  uint64_t count_ = 0;
  uint64_t symbols_ = 0;
  uint64_t unknown_ = 0;
  uint64_t correct_ = 0;
  double bits_ = 0;
};

}  // namespace strlearn::pst
