// What a query's options ask of the search.
#pragma once

#include <memory>

#include "fuzzy/model/model.h"
#include "fuzzy/query/operators.h"

namespace strlearn::fuzzy {

enum class Search : uint8_t { kExact, kQuick };

struct Method {
  Operators operators = {Norm::kProduct, Conorm::kMax};
  double lambda = 0;
  size_t alternatives = 0;
  double prior_weight = 0;
  double min_membership = 0;
  bool sweeps = false;  // even where a search would do
  Search search = Search::kExact;
  std::shared_ptr<const Model> personal = nullptr;  // see learn/personal_words.h

  // Whether memberships multiply along the best path, so that their logarithms are costs that add.
  bool has_costs() const {
    return operators.norm == Norm::kProduct && operators.conorm == Conorm::kMax;
  }
};

}  // namespace strlearn::fuzzy
