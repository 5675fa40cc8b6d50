// The queries on whole sequences. Holds scratch memory, so each thread needs its own.
#pragma once

#include "pst/query/report.h"
#include "pst/query/scorer.h"
#include "text/unseen_symbols.h"

namespace strlearn::pst {

class Query {
 public:
  Query(const Model &model, const Options &options)
      : Query(model, Settings(options, kQueryOptions), options.callbacks) {}

  void score(StringsView sequences, Table &rows);
  void score_positions(std::string_view sequence, Table &rows);
  void classify(StringsView sequences, size_t top, Table &rows);
  void predict(StringsView contexts, size_t top, Table &rows);
  void sample(uint64_t seed, uint64_t first, size_t count, uint64_t max_length, Table &rows);

 private:
  Query(const Model &model, const Settings &settings, const Callbacks &callbacks);

  template <typename Take>
  void for_each_score(StringsView sequences, const Take &take);

  const Model &model_;
  Callbacks callbacks_;
  text::UnseenSymbols unseen_;
  Scorer scorer_;
  Report report_;
  Progress progress_;
  text::Splitter splitter_;
  std::vector<Symbol> symbols_;
  std::vector<Cost> costs_;
  std::string sample_;
};

}  // namespace strlearn::pst
