// Turns tallies and states into the rows that include/strlearn/pst.h documents.
#pragma once

#include <span>
#include <vector>

#include "base/table.h"
#include "pst/query/distribution.h"
#include "pst/query/tally.h"

namespace strlearn::pst {

inline constexpr std::array kQueryOptions = {kLabelOption, kThreadsOption};

// The value of stl_symbol_kind.
int32_t kind_of(Symbol symbol);

// Each kind of result has a begin_, which checks that the model can give it, and an add_.
class Report {
 public:
  Report(const Model &model, std::span<const Model::Class> classes)
      : model_(model), classes_(classes) {}

  static void begin_scores(Table &rows);
  void add_score(std::span<const Tally> tallies, Table &rows) const;

  void begin_labels(Table &rows) const;
  void add_labels(size_t input, std::span<const Tally> tallies, bool is_complete, size_t top,
                  Table &rows);

  void begin_predictions(Table &rows) const;
  void add_predictions(size_t input, State state, size_t top, Table &rows);

 private:
  const Model &model_;
  std::span<const Model::Class> classes_;
  Distribution distribution_;
  std::vector<std::pair<double, size_t>> ranking_;
};

}  // namespace strlearn::pst
