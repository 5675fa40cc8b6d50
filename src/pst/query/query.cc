#include "pst/query/query.h"

#include "pst/query/sampling.h"

namespace strlearn::pst {
namespace {

constexpr std::array kPositionColumns = {ColumnSpec{"symbol", ColumnType::kText},
                                         ColumnSpec{"bits", ColumnType::kNumber},
                                         ColumnSpec{"kind", ColumnType::kInteger}};

constexpr std::array kSampleColumns = {ColumnSpec{"sequence", ColumnType::kText},
                                       ColumnSpec{"ended", ColumnType::kInteger}};

}  // namespace

Query::Query(const Model &model, const Settings &settings, const Callbacks &callbacks)
    : model_(model),
      callbacks_(callbacks),
      unseen_(callbacks, model.alphabet()),
      scorer_(model, model.choose(settings), settings.threads(), unseen_.is_listening()),
      report_(model, scorer_.classes()),
      splitter_(model.alphabet().split_unit()) {}

template <typename Take>
void Query::for_each_score(StringsView sequences, const Take &take) {
  Monitor monitor(callbacks_);
  monitor.begin("scoring", sequences.joined().size());
  const auto take_and_note = [&](size_t input, std::span<const Tally> tallies) {
    take(input, tallies);
    unseen_.note(input, sequences[input], tallies[0].unknown, tallies[0].symbols());
  };
  unseen_.begin();
  scorer_.score(sequences, std::cref(take_and_note), monitor);
  unseen_.report(sequences.size());
}

void Query::score(StringsView sequences, Table &rows) {
  Report::begin_scores(rows);
  for_each_score(sequences,
                 [&](size_t /*input*/, auto tallies) { report_.add_score(tallies, rows); });
}

void Query::classify(StringsView sequences, size_t top, Table &rows) {
  report_.begin_labels(rows);
  for_each_score(sequences, [&](size_t input, auto tallies) {
    report_.add_labels(input, tallies, true, top, rows);
  });
}

void Query::score_positions(std::string_view sequence, Table &rows) {
  const Model::Class &owner = single(scorer_.classes(), "scoring each position");
  const text::Alphabet &alphabet = model_.alphabet();
  rows.reset(kPositionColumns);
  const auto units = splitter_.split(sequence);
  symbols_.clear();
  for (const std::string_view unit : units) symbols_.push_back(alphabet.find(unit));
  if (model_.outcomes().boundaries()) symbols_.push_back(kBoundary);
  costs_.resize(symbols_.size());
  owner.automaton->walk(owner.start, symbols_, costs_.data());
  for (size_t index = 0; index < symbols_.size(); ++index) {
    rows.add_row(index < units.size() ? units[index] : alphabet.name(kBoundary),
                 double{costs_[index]}, kind_of(symbols_[index]));
  }
  unseen_.check({sequence.data(), std::array<uint64_t, 2>{0, sequence.size()}});
}

void Query::predict(StringsView contexts, size_t top, Table &rows) {
  report_.begin_predictions(rows);
  Monitor monitor(callbacks_);
  monitor.begin("predicting", contexts.joined().size());
  for (size_t input = 0; input < contexts.size(); ++input) {
    scorer_.begin(progress_);
    scorer_.advance(progress_, contexts[input], monitor);
    report_.add_predictions(input, progress_.states.front(), top, rows);
  }
  unseen_.check(contexts);
}

void Query::sample(uint64_t seed, uint64_t first, size_t count, uint64_t max_length, Table &rows) {
  const Model::Class &owner = single(scorer_.classes(), "sampling");
  rows.reset(kSampleColumns);
  Monitor monitor(callbacks_);
  monitor.begin("sampling", count);
  for (size_t index = 0; index < count; ++index) {
    // A generator for each sample makes it the same however the samples are asked for.
    Random random(Random(Random(seed).next() + first + index).next());
    const bool ended =
        sample_sequence(model_.alphabet(), owner, random, max_length, sample_, monitor);
    rows.add_row(sample_, ended);
    monitor.advance(1);
  }
}

}  // namespace strlearn::pst
