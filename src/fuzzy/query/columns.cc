#include "fuzzy/query/columns.h"

#include "base/error.h"

namespace strlearn::fuzzy {
namespace {

constexpr unsigned kRememberedBits = 19;
constexpr uint64_t kMostWork = uint64_t{1} << 28U;

}  // namespace

void Columns::start(const Observation &observation) {
  observation_ = &observation;
  height_ = observation.size() + 1;
  extras_.assign(observation.size(), 0);
  if (values_.size() < height_) values_.resize(height_);
  size_t pairs = 0;
  for (size_t read = 1; read < observation.size(); ++read)
    pairs += observation[read - 1].size() * observation[read].size();
  is_wide_ = pairs > 1024;
  if (is_wide_) remembered_.resize(size_t{1} << kRememberedBits);
  if (is_wide_ && ++observations_ == uint64_t{1} << 22U) {
    observations_ = 1;
    std::ranges::fill(remembered_, Remembered{});
  }
  work_ = 0;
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

// How well one or two positions can be read as the intended letters.
double Columns::reading(size_t read, size_t symbols, Gram intended) const {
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
  return sum;
}

double Columns::remembered_reading(size_t read, size_t symbols, Gram intended) {
  const uint64_t key = observations_ << 42U | (read * 2 + symbols - 1) << 32U | intended;
  Remembered &slot = remembered_[key * 0x9E3779B97F4A7C15U >> (64 - kRememberedBits)];
  if (slot.key == key) return slot.reading;
  work_ += (*observation_)[read].size() * (symbols == 1 ? 1 : (*observation_)[read + 1].size());
  if (work_ > kMostWork)
    throw Error(Status::kLimit,
                "this fuzzy string takes over 2^28 steps; set alternatives to keep fewer symbols "
                "at each position");
  slot = {key, reading(read, symbols, intended)};
  return slot.reading;
}

// What a value passes on by such a reading.
double Columns::step(double value, size_t read, size_t symbols, Gram intended) {
  if (value <= lambda_) return 0;
  return operators_.both(value, is_wide_ ? remembered_reading(read, symbols, intended)
                                         : reading(read, symbols, intended));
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
