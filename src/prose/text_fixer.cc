#include "prose/text_fixer.h"

#include "base/parallel.h"

namespace strlearn::prose {

TextFixer::TextFixer(const Sources &sources, size_t threads) {
  workers_.reserve(threads);
  while (workers_.size() < threads) workers_.push_back({SentenceFixer(sources), {}});
}

void TextFixer::restart() {
  scanner_.restart();
  held_.clear();
  tokens_.clear();
  offset_ = scanned_ = 0;
  line_ = 1;
}

// Fills `changes_` from the sentences that are complete, and returns how many tokens they have.
size_t TextFixer::fix_sentences(Monitor &monitor) {
  // Some milliseconds of work, and so also the time that cancelling takes.
  constexpr size_t kTokensATask = 1000;
  task_ends_.assign(2, 0);
  for (size_t index = 0; index < tokens_.size(); ++index) {
    if (!tokens_[index].is_last()) continue;
    task_ends_.back() = index + 1;
    if (index - task_ends_[task_ends_.size() - 2] >= kTokensATask) task_ends_.push_back(index + 1);
  }
  changes_.clear();
  parallel_in_order(
      task_ends_.size() - 1, workers_.size(),
      [&](size_t task, size_t thread) {
        Worker &worker = workers_[thread];
        worker.changes.clear();
        for (size_t begin = task_ends_[task], end = begin; begin < task_ends_[task + 1];
             begin = end) {
          while (!tokens_[end++].is_last()) {
          }
          worker.fixer.fix(held_, offset_, std::span(tokens_).subspan(begin, end - begin),
                           worker.changes);
        }
        monitor.poll();
      },
      [&](size_t /*task*/, size_t thread) {
        const Changes &found = workers_[thread].changes;
        for (size_t index = 0; index < found.places.size(); ++index)
          changes_.add(found.places[index], found.replacements[index]);
      });
  return task_ends_.back();
}

template <typename Take>
void TextFixer::feed(std::string_view piece, bool is_last, Monitor &monitor, const Take &take) {
  // Enough for every thread, and a bound on the memory for tokens.
  const size_t block = workers_.size() * (size_t{64} << 10U);
  try {
    do {
      held_ += piece.substr(0, block);
      piece.remove_prefix(std::min(block, piece.size()));
      scanned_ += scanner_.scan(std::string_view(held_).substr(scanned_), offset_ + scanned_,
                                is_last && piece.empty(), tokens_);
      tokens_.erase(tokens_.begin(),
                    tokens_.begin() + static_cast<ptrdiff_t>(fix_sentences(monitor)));
      const size_t decided = tokens_.empty() ? scanned_ : tokens_[0].range.begin - offset_;
      take(std::string_view(held_).substr(0, decided));
      held_.erase(0, decided);
      offset_ += decided;
      scanned_ -= decided;
    } while (!piece.empty());
  } catch (...) {
    restart();
    throw;
  }
  if (is_last) restart();
}

void TextFixer::fix(std::string_view piece, bool is_last, Monitor &monitor, Table &rows) {
  output_.clear();
  feed(piece, is_last, monitor, [&](std::string_view text) {
    size_t place = 0;
    for (size_t index = 0; index < changes_.places.size(); ++index) {
      const Range range = changes_.places[index].range;
      output_.append(Range{place, range.begin - offset_}.of(text));
      output_.append(changes_.replacements[index]);
      place = range.end - offset_;
    }
    output_.append(text.substr(place));
    line_ += static_cast<uint64_t>(std::ranges::count(text, '\n'));
  });
  rows.add_row(output_);
}

void TextFixer::list_changes(size_t input, std::string_view piece, bool is_last, Monitor &monitor,
                             Table &rows) {
  feed(piece, is_last, monitor, [&](std::string_view text) {
    size_t place = 0;
    const auto move_to = [&](size_t end) {
      line_ += static_cast<uint64_t>(std::ranges::count(Range{place, end}.of(text), '\n'));
      place = end;
    };
    for (size_t index = 0; index < changes_.places.size(); ++index) {
      const Change &change = changes_.places[index];
      move_to(change.range.begin - offset_);
      rows.add_row(input, line_, change.range.begin,
                   Range{place, change.range.end - offset_}.of(text), changes_.replacements[index],
                   change.confidence);
    }
    move_to(text.size());
  });
}

std::span<const Change> TextFixer::changes_in(std::string_view text, Monitor &monitor) {
  all_changes_.clear();
  feed(text, true, monitor, [&](std::string_view /*text*/) {
    all_changes_.insert(all_changes_.end(), changes_.places.begin(), changes_.places.end());
  });
  return all_changes_;
}

}  // namespace strlearn::prose
