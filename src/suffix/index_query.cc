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

double share(uint64_t part, uint64_t whole) {
  return whole == 0 ? 0 : static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace

IndexQuery::IndexQuery(const Index &index, const Options &options)
    : index_(index), splitter_(index.alphabet().split_unit()) {
  [[maybe_unused]] const Settings checked(options, kIndexQueryOptions);
}

void IndexQuery::encode(std::string_view word) {
  word_.clear();
  for (const std::string_view unit : splitter_.split(word)) {
    word_.push_back(index_.alphabet().find(unit));
  }
}

void IndexQuery::count(StringsView words, Table &rows) {
  rows.reset(kCountColumns);
  const Windows &windows = index_.windows();
  for (size_t index = 0; index < words.size(); ++index) {
    encode(words[index]);
    const uint64_t places = windows.count(word_.size());
    const uint64_t count = word_.empty() ? places : index_.find(word_).size();
    const uint64_t most = windows.count_spaced(word_.size(), smallest_period(word_, borders_));
    rows.add_row(count, share(count, places), share(count, most));
  }
}

void IndexQuery::next(std::string_view word, Table &rows) {
  rows.reset(kNextColumns);
  encode(word);
  followers_.clear();
  uint64_t total = 0;
  for (Range range = index_.find(word_); range.size() > 0;) {
    const uint32_t begin = range.begin;
    const Symbol symbol = index_.take_child(range, word_.size());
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

}  // namespace strlearn::suffix
