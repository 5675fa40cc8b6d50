#include "pst/query/scorer.h"

#include "base/error.h"
#include "base/parallel.h"

namespace strlearn::pst {
namespace {

constexpr size_t kTaskBytes = size_t{256} << 10U;
constexpr size_t kTaskTallies = size_t{64} << 10U;
constexpr size_t kRunUpBytes = 512;

bool is_long(std::string_view text) { return text.size() > 2 * kTaskBytes; }

}  // namespace

Scorer::Scorer(const Model &model, LabelRange labels, size_t threads, size_t history)
    : model_(model), labels_(labels) {
  workers_.reserve(threads);
  while (workers_.size() < threads)
    workers_.push_back({Walker(model, labels, history), {}, {}, {}});
}

void Scorer::begin(Progress &progress) const {
  progress.place = workers_.front().walker.origin();
  progress.tallies.assign(labels_.size, {});
}

void Scorer::walk(Progress &progress, std::string_view text, Walker &walker) const {
  walker.start(progress.place, details_);
  walker.add(text, progress.tallies.data());
  walker.flush();
  walker.get_place(progress.place);
}

void Scorer::end(Progress &progress) {
  Walker &walker = workers_.front().walker;
  walker.start(progress.place, details_);
  walker.end_sequence(progress.tallies.data());
  walker.flush();
}

void Scorer::advance_in_pieces(Progress &progress, std::string_view text, Monitor &monitor) {
  const text::Unit unit = model_.alphabet().split_unit();
  cuts_.assign(1, 0);
  while (cuts_.back() < text.size()) {
    cuts_.push_back(text::next_safe_cut(unit, text, cuts_.back() + kTaskBytes));
  }
  const auto piece_at = [&](size_t index) {
    return text.substr(cuts_[index], cuts_[index + 1] - cuts_[index]);
  };

  const auto walk_from_guess = [&](size_t index, size_t number) {
    Worker &worker = workers_[number];
    if (index == 0 || workers_.size() == 1) {
      worker.piece.place = progress.place;  // nothing else is under way, so this is current
    } else {
      const size_t early = text::next_safe_cut(unit, text, cuts_[index] - kRunUpBytes);
      begin(worker.piece);
      walk(worker.piece, text.substr(early, cuts_[index] - early), worker.walker);
    }
    worker.guess = worker.piece.place;
    worker.piece.tallies.assign(labels_.size, {});
    walk(worker.piece, piece_at(index), worker.walker);
    monitor.advance(piece_at(index).size());
  };
  const auto join = [&](size_t index, size_t number) {
    Worker &worker = workers_[number];
    if (worker.guess != progress.place) {
      walk(progress, piece_at(index), worker.walker);
      return;
    }
    progress.place = worker.piece.place;
    for (size_t each = 0; each < labels_.size; ++each)
      progress.tallies[each].append(worker.piece.tallies[each]);
  };
  parallel_in_order(cuts_.size() - 1, workers_.size(), walk_from_guess, join);
}

void Scorer::advance(Progress &progress, std::string_view text, Monitor &monitor) {
  if (is_long(text)) {
    advance_in_pieces(progress, text, monitor);
  } else {
    walk(progress, text, workers_.front().walker);
    monitor.advance(text.size());
  }
}

void Scorer::score_group(StringsView sequences, size_t begin, size_t end, Worker &worker) {
  worker.tallies.assign((end - begin) * labels_.size, {});
  Tally *tallies = worker.tallies.data();
  worker.walker.start(worker.walker.origin(), details_);
  for (size_t index = begin; index < end; ++index, tallies += labels_.size) {
    try {
      worker.walker.add(sequences[index], tallies);
    } catch (const Error &error) {
      throw Error(error.status(), "sequence " + std::to_string(index + 1) + ": " + error.what());
    }
    worker.walker.end_sequence(tallies);
  }
  worker.walker.flush();
}

// Scores from `first` up to the next long sequence. Returns where it stopped.
size_t Scorer::score_short(StringsView sequences, size_t first, const Take &take,
                           Monitor &monitor) {
  const size_t most_members = std::max<size_t>(1, kTaskTallies / labels_.size);
  cuts_.assign(1, first);
  size_t end = first;
  for (; end < sequences.size() && !is_long(sequences[end]); ++end) {
    const size_t begin = cuts_.back();
    if (end - begin >= most_members || sequences.joined(begin, end).size() >= kTaskBytes)
      cuts_.push_back(end);
  }
  cuts_.push_back(end);
  parallel_in_order(
      cuts_.size() - 1, workers_.size(),
      [&](size_t group, size_t worker) {
        score_group(sequences, cuts_[group], cuts_[group + 1], workers_[worker]);
        monitor.advance(sequences.joined(cuts_[group], cuts_[group + 1]).size());
      },
      [&](size_t group, size_t worker) {
        const Tally *tallies = workers_[worker].tallies.data();
        for (size_t index = cuts_[group]; index < cuts_[group + 1];
             ++index, tallies += labels_.size) {
          take(index, {tallies, labels_.size});
        }
      });
  return end;
}

void Scorer::score(StringsView sequences, const Take &take, Monitor &monitor) {
  for (size_t index = 0; index < sequences.size();) {
    if (!is_long(sequences[index])) {
      index = score_short(sequences, index, take, monitor);
      continue;
    }
    begin(progress_);
    advance(progress_, sequences[index], monitor);
    end(progress_);
    take(index++, progress_.tallies);
  }
}

}  // namespace strlearn::pst
