// Ranks the dictionary's words for an observation.
#pragma once

#include <memory>
#include <optional>

#include "base/options.h"
#include "fuzzy/query/fast_search.h"

namespace strlearn::fuzzy {

struct Method {
  Operators operators = {Norm::kProduct, Conorm::kMax};
  double lambda = 0;
  size_t alternatives = 0;
  double prior_weight = 0;
  double min_membership = 0;
  bool sweeps = false;  // even where a search would do
};

// Holds scratch memory, so each thread needs its own.
class Corrector {
 public:
  Corrector(const Model &model, const Method &method)
      : model_(model),
        method_(method),
        observation_(model, method.alternatives),
        columns_(model.memberships(), method.operators, method.lambda),
        ranking_(model, method.prior_weight) {}

  // Fill this, then call rank().
  Observation &observation() { return observation_; }
  // Best first, valid until the next call. A `top` of 0 is all.
  std::span<const Candidate> rank(size_t top) { return rank(top, method_.min_membership); }
  // The best word, if it has that membership.
  std::optional<Candidate> best_if(double convincing);

  std::span<const Candidate> correct(std::string_view text, size_t top) {
    observation_.read_plain(text);
    return rank(top);
  }

 private:
  std::span<const Candidate> rank(size_t top, double min_membership);
  bool search();
  void sweep();
  Candidate weigh_own_word();

  const Model &model_;
  Method method_;
  Observation observation_;
  Columns columns_;
  Ranking ranking_;
  std::unique_ptr<FastSearch<16>> short_;
  std::unique_ptr<FastSearch<32>> medium_;
  std::unique_ptr<FastSearch<64>> long_;
  std::vector<Letter> path_;
  std::vector<std::pair<uint32_t, double>> stack_;  // each node on the path, and its highest value
};

}  // namespace strlearn::fuzzy
