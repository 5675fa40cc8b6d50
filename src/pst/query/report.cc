#include "pst/query/report.h"

#include "base/error.h"

namespace strlearn::pst {
namespace {

constexpr double kUndefined = std::numeric_limits<double>::quiet_NaN();

constexpr std::array kScoreColumns = {ColumnSpec{"symbols", ColumnType::kInteger},
                                      ColumnSpec{"bits", ColumnType::kNumber},
                                      ColumnSpec{"bits_per_symbol", ColumnType::kNumber},
                                      ColumnSpec{"worst_bits", ColumnType::kNumber},
                                      ColumnSpec{"worst_position", ColumnType::kInteger},
                                      ColumnSpec{"label", ColumnType::kText},
                                      ColumnSpec{"unknown_symbols", ColumnType::kInteger}};

constexpr std::array kLabelColumns = {ColumnSpec{"input", ColumnType::kInteger},
                                      ColumnSpec{"label", ColumnType::kText},
                                      ColumnSpec{"bits_per_symbol", ColumnType::kNumber},
                                      ColumnSpec{"margin", ColumnType::kNumber},
                                      ColumnSpec{"log_odds", ColumnType::kNumber},
                                      ColumnSpec{"unknown_symbols", ColumnType::kInteger},
                                      ColumnSpec{"reversed", ColumnType::kInteger}};

constexpr std::array kPredictionColumns = {
    ColumnSpec{"input", ColumnType::kInteger}, ColumnSpec{"symbol", ColumnType::kText},
    ColumnSpec{"probability", ColumnType::kNumber}, ColumnSpec{"kind", ColumnType::kInteger}};

// Of the whole sequence, like a bit score of HMMER: a short one fits some label by chance more
// easily.
double log_odds(std::span<const Tally> tallies, size_t index) {
  return tallies[0].background_bits.value() - tallies[index].bits.value();
}

}  // namespace

int32_t kind_of(Symbol symbol) {
  constexpr std::array kMarkerKinds = {3, 1, 2};  // of kGap, kBoundary and kUnknown
  return symbol < kFirstLetter ? kMarkerKinds[symbol] : 0;
}

size_t Report::best(std::span<const Tally> tallies) {
  const auto bits = [](const Tally &tally) { return tally.bits.value(); };
  return static_cast<size_t>(std::ranges::min_element(tallies, {}, bits) - tallies.begin());
}

// The end of a sequence with no known base or residue says nothing about its class, and nor does
// the one space that a text without letters is folded to. An empty text may well be of a class.
bool Report::says_nothing(const Tally &tally, bool is_complete) const {
  const uint64_t ends = is_complete && model_.outcomes().boundaries() ? 1 : 0;
  if (model_.alphabet().scheme().pads_with_spaces()) return tally.symbols() <= 1 + ends;
  return tally.symbols() <= (tally.gaps > 0 || model_.alphabet().is_declared() ? ends : 0);
}

std::string_view Report::label_of(std::span<const Tally> tallies, size_t index) const {
  return log_odds(tallies, index) < min_log_odds_ ? "" : model_.labels()[labels_.first + index];
}

std::string_view Report::verdict(std::span<const Tally> tallies) const {
  return says_nothing(tallies[0], true) ? "" : label_of(tallies, best(tallies));
}

void Report::begin_scores(Table &rows) { rows.reset(kScoreColumns); }

void Report::add_score(std::span<const Tally> tallies, Table &rows) const {
  const size_t index = best(tallies);
  const Tally &tally = tallies[index];
  if (tally.symbols() == 0) {
    rows.add_row(0, 0.0, kUndefined, kUndefined, 0, std::string_view(), 0);
    return;
  }
  const double bits = tally.bits.value();
  rows.add_row(tally.symbols(), bits, bits / static_cast<double>(tally.symbols()),
               double{tally.worst}, tally.worst_position + 1,
               model_.labels()[labels_.first + index], tallies[0].unknown);
}

void Report::begin_labels(Table &rows) const {
  if (!model_.is_labelled()) {
    throw Error(Status::kKind,
                "this model has no labels; learn one from labelled sequences to classify");
  }
  if (adapts_) QueryOptions::throw_cannot_adapt();
  rows.reset(kLabelColumns);
}

void Report::add_labels(size_t input, std::span<const Tally> tallies, bool is_complete, size_t top,
                        Table &rows) {
  const auto symbols = static_cast<double>(tallies.front().symbols());
  const uint64_t unknown = tallies.front().unknown;
  if (says_nothing(tallies.front(), is_complete)) {
    rows.add_row(input, std::string_view(), kUndefined, kUndefined, kUndefined, unknown, 0);
    return;
  }
  ranking_.clear();
  for (size_t index = 0; index < tallies.size(); ++index)
    ranking_.emplace_back(tallies[index].bits.value(), index);
  if (top == 0 || top > ranking_.size()) top = ranking_.size();
  std::ranges::partial_sort(
      ranking_, ranking_.begin() + static_cast<ptrdiff_t>(std::min(top + 1, ranking_.size())));
  for (size_t rank = 0; rank < top; ++rank) {
    const auto [bits, index] = ranking_[rank];
    const double margin =
        rank + 1 < ranking_.size() ? (ranking_[rank + 1].first - bits) / symbols : kUndefined;
    rows.add_row(input, label_of(tallies, index), bits / symbols, margin, log_odds(tallies, index),
                 unknown, tallies[index].is_reversed);
  }
}

void Report::begin_predictions(Table &rows) {
  if (predictors_.empty()) predictors_ = model_.predictors(model_.single(labels_, "predicting"));
  rows.reset(kPredictionColumns);
}

void Report::add_predictions(size_t input, std::span<const Symbol> history, size_t top,
                             AdaptiveScorer *adaptive, Table &rows) {
  const Blend blend = adaptive != nullptr ? adaptive->blend() : Blend();
  for (const Candidate &candidate : distribution_.best(predictors_, history, top, blend)) {
    rows.add_row(input,
                 adaptive != nullptr ? adaptive->name(candidate.symbol)
                                     : model_.alphabet().name(candidate.symbol),
                 candidate.probability, kind_of(candidate.symbol));
  }
}

}  // namespace strlearn::pst
