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
                                      ColumnSpec{"label", ColumnType::kText}};

constexpr std::array kLabelColumns = {
    ColumnSpec{"input", ColumnType::kInteger}, ColumnSpec{"label", ColumnType::kText},
    ColumnSpec{"bits_per_symbol", ColumnType::kNumber}, ColumnSpec{"margin", ColumnType::kNumber}};

constexpr std::array kPredictionColumns = {
    ColumnSpec{"input", ColumnType::kInteger}, ColumnSpec{"symbol", ColumnType::kText},
    ColumnSpec{"probability", ColumnType::kNumber}, ColumnSpec{"kind", ColumnType::kInteger}};

}  // namespace

int32_t kind_of(Symbol symbol) {
  constexpr std::array kMarkerKinds = {3, 1, 2};  // of kGap, kBoundary and kUnknown
  return symbol < kFirstLetter ? kMarkerKinds[symbol] : 0;
}

void Report::begin_scores(Table &rows) { rows.reset(kScoreColumns); }

void Report::add_score(std::span<const Tally> tallies, Table &rows) const {
  const auto best =
      std::ranges::min_element(tallies, {}, [](const Tally &tally) { return tally.bits.value(); });
  if (best->symbols() == 0) {
    rows.add_row(0, 0.0, kUndefined, kUndefined, 0, std::string_view());
    return;
  }
  const double bits = best->bits.value();
  rows.add_row(best->symbols(), bits, bits / static_cast<double>(best->symbols()),
               double{best->worst}, best->worst_position + 1,
               classes_[static_cast<size_t>(best - tallies.begin())].label);
}

void Report::begin_labels(Table &rows) const {
  if (!model_.is_labelled()) {
    throw Error(Status::kKind,
                "this model has no labels; learn one from labelled sequences to classify");
  }
  rows.reset(kLabelColumns);
}

void Report::add_labels(size_t input, std::span<const Tally> tallies, bool is_complete, size_t top,
                        Table &rows) {
  const auto symbols = static_cast<double>(tallies.front().symbols());
  // The end of a sequence that is all ambiguity codes says nothing about its class.
  const bool has_only_end =
      symbols == 1 && tallies.front().gaps > 0 && is_complete && model_.outcomes().boundaries();
  if (symbols == 0 || has_only_end) {
    rows.add_row(input, std::string_view(), kUndefined, kUndefined);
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
    rows.add_row(input, classes_[index].label, bits / symbols, margin);
  }
}

void Report::begin_predictions(Table &rows) const {
  single(classes_, "predicting");
  rows.reset(kPredictionColumns);
}

void Report::add_predictions(size_t input, State state, size_t top, Table &rows) {
  const Model::Class &owner = classes_.front();
  for (const Candidate &candidate :
       distribution_.best(owner, owner.automaton->context(state), top)) {
    rows.add_row(input, model_.alphabet().name(candidate.symbol), candidate.probability,
                 kind_of(candidate.symbol));
  }
}

}  // namespace strlearn::pst
