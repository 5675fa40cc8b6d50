#include "suffix/index_query.h"

#include <algorithm>

namespace strlearn::suffix {
namespace {

constexpr std::array kCountColumns = {ColumnSpec{"occurrences", ColumnType::kInteger},
                                      ColumnSpec{"probability", ColumnType::kNumber},
                                      ColumnSpec{"overlap_probability", ColumnType::kNumber}};

constexpr std::array kNextColumns = {ColumnSpec{"symbol", ColumnType::kText},
                                     ColumnSpec{"occurrences", ColumnType::kInteger},
                                     ColumnSpec{"probability", ColumnType::kNumber}};

constexpr std::array kRepeatColumns = {ColumnSpec{"word", ColumnType::kText}, kCountColumns[0],
                                       kCountColumns[1], kCountColumns[2]};

RepeatBounds read_bounds(const Settings &settings) {
  const uint64_t longest = settings.integer("max-length");
  if (longest != 0 && longest < settings.integer("min-length"))
    throw Error(Status::kOption, "option 'max-length' is below min-length");
  return {settings.integer("min-count"), settings.integer("min-length"),
          longest == 0 ? UINT64_MAX : longest};
}

double share(uint64_t part, uint64_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace

IndexQuery::IndexQuery(const Index &index, const Options &options)
    : index_(index),
      workers_(Settings(options, kIndexQueryOptions), options.callbacks, index),
      unseen_(options.callbacks, index.alphabet()),
      bounds_(read_bounds(Settings(options, kIndexQueryOptions))) {}

std::span<const Symbol> IndexQuery::encode(std::string_view word, Worker &worker) const {
  worker.word.clear();
  for (const std::string_view unit : worker.splitter.split(word)) {
    worker.word.push_back(index_.alphabet().find(unit));
  }
  return worker.word;
}

void IndexQuery::count(StringsView words, Table &rows) {
  const Windows &windows = index_.windows();
  workers_.run(words.size(), 1024, kCountColumns, rows,
               [&](size_t input, Worker &worker, Table &answers) {
                 const std::span<const Symbol> word = encode(words[input], worker);
                 const uint64_t places = windows.count(word.size());
                 const uint64_t count = word.empty() ? places : index_.find(word).size();
                 const uint64_t most =
                     windows.count_spaced(word.size(), smallest_period(word, worker.borders));
                 answers.add_row(count, share(count, places), share(count, most));
               });
  // A count of 0 is the true answer for a word with new letters, unless they are no residues.
  if (index_.alphabet().is_declared()) unseen_.check(words);
}

void IndexQuery::next(std::string_view text, Table &rows) {
  rows.reset(kNextColumns);
  const std::span<const Symbol> word = encode(text, workers_.first());
  followers_.clear();
  uint64_t total = 0;
  for (Range range = index_.find(word); range.size() > 0;) {
    const uint32_t begin = range.begin;
    const Symbol symbol = index_.take_child(range, word.size());
    if (symbol == kGap) continue;
    followers_.push_back({symbol, range.begin - begin});
    total += followers_.back().count;
  }
  std::ranges::sort(followers_, [](const Follower &left, const Follower &right) {
    return left.count != right.count ? left.count > right.count : left.symbol < right.symbol;
  });
  for (const auto [symbol, count] : followers_) {
    rows.add_row(index_.alphabet().name(symbol), count, share(count, total));
  }
}

void IndexQuery::repeats(uint64_t first, size_t count, Table &rows) {
  // The words together can be quadratic in the corpus.
  constexpr size_t kMostBytes = size_t{16} << 20U;
  Monitor monitor(workers_.callbacks());
  if (!repeats_) repeats_ = list_repeats(index_, bounds_, monitor);
  const text::Alphabet &alphabet = index_.alphabet();
  rows.reset(kRepeatColumns);
  for (uint64_t number = first;
       number < repeats_->size() && rows.rows() < count && rows.text_bytes() < kMostBytes;
       ++number) {
    const Repeat &repeat = (*repeats_)[static_cast<size_t>(number)];
    spelled_.clear();
    for (size_t place = 0; place < repeat.length; ++place) {
      if (place > 0 && alphabet.scheme().unit == text::Unit::kTokens) spelled_ += ' ';
      spelled_ += alphabet.name(index_.symbol_at(repeat.start + place));
    }
    rows.add_row(spelled_, repeat.count, share(repeat.count, index_.windows().count(repeat.length)),
                 share(repeat.count, repeat.most));
  }
}

}  // namespace strlearn::suffix
