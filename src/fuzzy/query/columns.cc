#include "fuzzy/query/columns.h"

#include <cassert>

#include "base/error.h"

namespace strlearn::fuzzy {
namespace {

// 8 MB: room for every pair of 26 letters at each position of the longest input.
constexpr unsigned kRememberedBits = 19;
// The bits of a key that are left for the number of the observation.
constexpr unsigned kObservationBits = 22;
// Some seconds.
constexpr uint64_t kMostWork = uint64_t{1} << 28U;

}  // namespace

void Columns::start(const Observation &observation) {
  observation_ = &observation;
  height_ = observation.size() + 1;
  extras_.resize(observation.size());
  if (values_.size() < height_) values_.resize(height_);
  is_wide_ = observation.is_wide();
  if (is_wide_) remembered_.resize(size_t{1} << kRememberedBits);
  if (is_wide_ && ++observations_ == uint64_t{1} << kObservationBits) {
    observations_ = 1;
    std::ranges::fill(remembered_, Remembered{});
  }
  work_ = 0;
  prefixes_[0] = kOtherPrefix;
  for (size_t read = 0; read < observation.size(); ++read) extras_[read] = reading({0, read, 1, 0});
  prefixes_[0] = prefix_edits_.root();
  values_[0] = 1;
  for (size_t read = 0; read < observation.size(); ++read)
    values_[read + 1] = step_in_place(values_[read], 0, read);
}

double Columns::edit(size_t depth, Gram observed, Gram intended) const {
  if (prefix_edits_.has_edits(prefixes_[depth])) {
    if (const Edit *own = prefix_edits_.find(prefixes_[depth], observed, intended))
      return own->membership;
  }
  return memberships_.of(observed, intended);
}

// How well one or two positions can be read as the intended letters.
double Columns::reading(const Transition &transition) const {
  const size_t read = transition.read;
  const Gram intended = transition.intended;
  double sum = 0;
  const auto add = [&](Gram observed, double membership) {
    const double change = edit(transition.depth, observed, intended);
    sum = operators_.either(
        sum,
        operators_.both(observed == intended ? change : after_start(read, change), membership));
  };
  for (const auto [first, membership] : (*observation_)[read]) {
    if (transition.symbols == 1) {
      add(first, membership);
      continue;
    }
    for (const auto [second, other] : (*observation_)[read + 1])
      add(gram_of(first, second), operators_.both(membership, other));
  }
  return sum;
}

void Columns::count_work(const Transition &transition) {
  const Observation &observation = *observation_;
  work_ += observation[transition.read].size() *
           (transition.symbols == 1 ? 1 : observation[transition.read + 1].size());
  if (work_ > kMostWork)
    throw Error(Status::kLimit,
                "this fuzzy string takes over 2^28 steps; set alternatives to keep fewer symbols "
                "at each position");
}

double Columns::remembered_reading(const Transition &transition) {
  const auto &[depth, read, symbols, intended] = transition;
  // After a prefix with edits of its own, a reading is not that of other nodes.
  if (prefix_edits_.has_edits(prefixes_[depth])) {
    count_work(transition);
    return reading(transition);
  }
  const uint64_t key =
      observations_ << (64 - kObservationBits) | (read * 2 + symbols - 1) << 32U | intended;
  Remembered &slot = remembered_[key * 0x9E3779B97F4A7C15U >> (64 - kRememberedBits)];
  if (slot.key == key) return slot.reading;
  count_work(transition);
  slot = {key, reading(transition)};
  return slot.reading;
}

// What a value passes on along a transition.
double Columns::step(double value, const Transition &transition) {
  if (value <= lambda_) return 0;
  return operators_.both(value, is_wide_ ? remembered_reading(transition) : reading(transition));
}

// The same for an extra symbol, which leaves the value at its node.
double Columns::step_in_place(double value, size_t depth, size_t read) {
  if (prefix_edits_.has_edits(prefixes_[depth])) return step(value, {depth, read, 1, 0});
  return value > lambda_ ? operators_.both(value, extras_[read]) : 0;
}

double Columns::extend(std::span<const Letter> path, double floor) {
  const size_t depth = path.size();
  assert(depth > 0 && depth < prefixes_.size());
  if (values_.size() < (depth + 1) * height_) values_.resize((depth + 1) * height_);
  double *own = &values_[depth * height_];
  const double *parent = own - height_;
  const bool has_edits = !memberships_.edits().empty() || !prefix_edits_.edits().empty();
  const bool has_pair = depth > 1 && (has_edits || memberships_.defaults().transpose > 0);
  const double *grandparent = has_pair ? parent - height_ : nullptr;
  const Letter letter = path.back();
  const Gram pair = has_pair ? gram_of(path[depth - 2], letter) : 0;
  prefixes_[depth] = prefix_edits_.after(prefixes_[depth - 1], letter);
  const double missing = edit(depth - 1, 0, letter);
  double highest = 0;
  for (size_t read = 0; read < height_; ++read) {
    double value = 0;
    const auto add = [&](const double *source, size_t letters, size_t symbols) {
      const Transition transition = {depth - letters, read - symbols, symbols,
                                     letters == 1 ? letter : pair};
      value = operators_.either(value, step(source[transition.read], transition));
    };
    if (read > 0) {
      value = step_in_place(own[read - 1], depth, read - 1);
      add(parent, 1, 1);
      if (has_edits && read > 1) add(parent, 1, 2);
      if (has_edits && has_pair) add(grandparent, 2, 1);
      if (has_pair && read > 1) add(grandparent, 2, 2);
    }
    value = std::max(value, operators_.both(parent[read], after_start(read, missing)));
    own[read] = value < floor ? 0 : value;
    highest = std::max(highest, own[read]);
  }
  return highest;
}

double Columns::weigh(std::span<const Letter> word, Extent extent, double floor) {
  double highest = membership(0);
  for (size_t length = 1; length <= word.size(); ++length) {
    extend(word.first(length), floor);
    highest = std::max(highest, membership(length));
  }
  return extent == Extent::kBeginning ? highest : membership(word.size());
}

}  // namespace strlearn::fuzzy
