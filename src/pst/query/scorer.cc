#include "pst/query/scorer.h"

#include "base/error.h"
#include "base/parallel.h"

namespace strlearn::pst {
namespace {

constexpr size_t kTaskBytes = size_t{128} << 10U;
constexpr size_t kTaskTallies = size_t{16} << 10U;
constexpr size_t kTasksPerThread = 32;  // between two starts of the threads
constexpr size_t kRunUpBytes = 256;

bool is_long(std::string_view text) { return text.size() > 2 * kTaskBytes; }

}  // namespace

Scorer::Scorer(const Model &model, std::span<const Model::Class> classes, size_t threads)
    : model_(model), classes_(classes), walkers_(threads, Walker(model, classes)) {
  for (const Model::Class &each : classes) starts_.push_back(each.start);
}

void Scorer::begin(Progress &progress) const {
  progress.states = starts_;
  progress.tallies.assign(classes_.size(), {});
}

void Scorer::walk(Progress &progress, std::string_view text, size_t worker) {
  Walker &walker = walkers_[worker];
  walker.start(progress.states);
  walker.add(text, progress.tallies.data());
  walker.flush();
  std::ranges::copy(walker.states(), progress.states.begin());
}

void Scorer::end(Progress &progress) {
  Walker &walker = walkers_.front();
  walker.start(progress.states);
  walker.end_sequence(progress.tallies.data());
  walker.flush();
}

// Cuts pieces from the front of the text. Returns how many.
size_t Scorer::cut_pieces(std::string_view text) {
  const text::Unit unit = model_.alphabet().split_unit();
  const size_t most = walkers_.size() == 1 ? 1 : walkers_.size() * kTasksPerThread;
  size_t count = 0;
  for (size_t begin = 0; begin < text.size() && count < most; ++count) {
    if (count == pieces_.size()) pieces_.emplace_back();
    const size_t end = text::next_safe_cut(unit, text, begin + kTaskBytes);
    const size_t early = text::next_safe_cut(unit, text, begin - std::min(begin, kRunUpBytes));
    pieces_[count].run_up = text.substr(early, begin - early);
    pieces_[count].text = text.substr(begin, end - begin);
    begin = end;
  }
  return count;
}

void Scorer::advance(Progress &progress, std::string_view text, Monitor &monitor) {
  while (is_long(text)) {
    const size_t count = cut_pieces(text);
    parallel_for(count, walkers_.size(), [&](size_t index, size_t worker) {
      Piece &piece = pieces_[index];
      piece.result = progress;
      walk(piece.result, piece.run_up, worker);
      piece.guess = piece.result.states;
      piece.result.tallies.assign(classes_.size(), {});
      walk(piece.result, piece.text, worker);
      monitor.advance(piece.text.size());
    });
    for (const Piece &piece : std::span(pieces_).first(count)) {
      text.remove_prefix(piece.text.size());
      if (piece.guess != progress.states) {
        walk(progress, piece.text, 0);
        continue;
      }
      progress.states = piece.result.states;
      for (size_t index = 0; index < classes_.size(); ++index) {
        progress.tallies[index].append(piece.result.tallies[index]);
      }
    }
  }
  walk(progress, text, 0);
  monitor.advance(text.size());
}

void Scorer::score_group(StringsView sequences, size_t begin, size_t end, Tally *tallies, size_t worker) {
  Walker &walker = walkers_[worker];
  std::fill_n(tallies, (end - begin) * classes_.size(), Tally());
  walker.start(starts_);
  for (size_t index = begin; index < end; ++index, tallies += classes_.size()) {
    try {
      walker.add(sequences[index], tallies);
    } catch (const Error &error) {
      throw Error(error.status(), "sequence " + std::to_string(index + 1) + ": " + error.what());
    }
    walker.end_sequence(tallies);
  }
  walker.flush();
}

std::span<const Tally> Scorer::score_some(StringsView sequences, size_t first, Monitor &monitor) {
  if (is_long(sequences[first])) {
    begin(progress_);
    advance(progress_, sequences[first], monitor);
    end(progress_);
    return progress_.tallies;
  }
  const size_t most_groups = walkers_.size() == 1 ? 1 : walkers_.size() * kTasksPerThread;
  const size_t most_members = std::max<size_t>(1, kTaskTallies / classes_.size());
  const auto joins = [&](size_t index) { return index < sequences.size() && !is_long(sequences[index]); };
  groups_.assign(1, first);
  while (groups_.size() <= most_groups && joins(groups_.back())) {
    const size_t begin = groups_.back();
    size_t end = begin + 1;
    while (joins(end) && end - begin < most_members && sequences.joined(begin, end).size() < kTaskBytes) ++end;
    groups_.push_back(end);
  }
  const size_t count = (groups_.back() - first) * classes_.size();
  if (tallies_.size() < count) tallies_.resize(count);
  parallel_for(groups_.size() - 1, walkers_.size(), [&](size_t group, size_t worker) {
    const size_t begin = groups_[group];
    const size_t end = groups_[group + 1];
    score_group(sequences, begin, end, &tallies_[(begin - first) * classes_.size()], worker);
    monitor.advance(sequences.joined(begin, end).size());
  });
  return std::span(tallies_).first(count);
}

}  // namespace strlearn::pst
