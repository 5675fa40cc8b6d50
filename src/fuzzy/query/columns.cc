#include "fuzzy/query/columns.h"

namespace strlearn::fuzzy {

void Columns::start(const Observation &observation) {
  observation_ = &observation;
  height_ = observation.size() + 1;
  extras_.assign(observation.size(), 0);
  if (values_.size() < height_) values_.resize(height_);
  values_[0] = 1;
  for (size_t read = 0; read < observation.size(); ++read) {
    for (const auto [letter, membership] : observation[read]) {
      extras_[read] = operators_.either(
          extras_[read],
          operators_.both(after_start(read, memberships_.of(letter, 0)), membership));
    }
    values_[read + 1] = values_[read] > lambda_ ? operators_.both(values_[read], extras_[read]) : 0;
  }
}

// What a value passes on by reading one or two symbols for the intended letters.
double Columns::step(double value, size_t read, size_t symbols, Gram intended) const {
  if (value <= lambda_) return 0;
  double sum = 0;
  const auto add = [&](Gram observed, double membership) {
    const double edit = memberships_.of(observed, intended);
    sum = operators_.either(
        sum, operators_.both(observed == intended ? edit : after_start(read, edit), membership));
  };
  for (const auto [first, membership] : (*observation_)[read]) {
    if (symbols == 1) {
      add(first, membership);
      continue;
    }
    for (const auto [second, other] : (*observation_)[read + 1])
      add(gram_of(first, second), operators_.both(membership, other));
  }
  return operators_.both(value, sum);
}

double Columns::extend(std::span<const Letter> path, double floor) {
  const size_t depth = path.size();
  if (values_.size() < (depth + 1) * height_) values_.resize((depth + 1) * height_);
  double *own = &values_[depth * height_];
  const double *parent = own - height_;
  const bool has_edits = !memberships_.edits().empty();
  const bool has_pair = depth > 1 && (has_edits || memberships_.defaults().transpose > 0);
  const double *grandparent = has_pair ? parent - height_ : nullptr;
  const Letter letter = path.back();
  const Gram pair = has_pair ? gram_of(path[depth - 2], letter) : 0;
  const double missing = memberships_.of(0, letter);
  double highest = 0;
  for (size_t read = 0; read < height_; ++read) {
    double value = 0;
    if (read > 0) {
      if (own[read - 1] > lambda_) value = operators_.both(own[read - 1], extras_[read - 1]);
      value = operators_.either(value, step(parent[read - 1], read - 1, 1, letter));
      if (has_edits && read > 1)
        value = operators_.either(value, step(parent[read - 2], read - 2, 2, letter));
      if (has_edits && has_pair)
        value = operators_.either(value, step(grandparent[read - 1], read - 1, 1, pair));
      if (has_pair && read > 1)
        value = operators_.either(value, step(grandparent[read - 2], read - 2, 2, pair));
    }
    value = std::max(value, operators_.both(parent[read], after_start(read, missing)));
    own[read] = value < floor ? 0 : value;
    highest = std::max(highest, own[read]);
  }
  return highest;
}

}  // namespace strlearn::fuzzy
