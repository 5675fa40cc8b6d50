// How the search for the best plain rule grows with the corpus, beside the naive search.

#include <algorithm>
#include <unordered_map>

#include "base/random.h"
#include "harness.h"

namespace bench {
namespace {

// Random letters, of which one in fifty changes at random. If there is a rule, "ab" becomes "ac".
struct RandomPairs {
  RandomPairs(size_t count, size_t length, bool has_rule = true)
      : corpus(make<stl_corpus>(stl_corpus_create)) {
    strlearn::Random random(1);
    const auto letter = [&] { return static_cast<char>('a' + random.below(10)); };
    for (size_t index = 0; index < count; ++index) {
      std::string source(length, ' ');
      std::ranges::generate(source, letter);
      std::string target = source;
      std::string &woven = pairs.emplace_back();
      for (size_t place = 0; place < length; ++place) {
        if (has_rule && place > 0 && source[place - 1] == 'a' && source[place] == 'b')
          target[place] = 'c';
        if (random.below(50) == 0) target[place] = letter();
        woven += {source[place], target[place]};
      }
      call(stl_corpus_add_pair, corpus.get(), source.data(), length, target.data(), length);
    }
  }

  int64_t by_suffix_trees() const {
    const auto rows = cli::make_table();
    call(stl_rules_best, corpus.get(),
         make_options({{"family", "plain"}, {"boundaries", "off"}}).get(), rows.get());
    return stl_table_integers(rows.get(), STL_RULES_BEST_SCORE)[0];
  }

  // Counts every aligned pair of factors in a hash table.
  int64_t naively() const {
    std::unordered_map<std::string_view, int64_t> counts;
    for (const std::string_view woven : pairs) {
      for (size_t start = 0; start < woven.size(); start += 2) {
        for (size_t end = start + 2; end <= woven.size(); end += 2)
          ++counts[woven.substr(start, end - start)];
      }
    }
    int64_t best = 0;
    std::string unchanged;
    for (const auto &[factor, count] : counts) {
      unchanged = factor;
      for (size_t place = 0; place < factor.size(); place += 2)
        unchanged[place + 1] = factor[place];
      const auto negative = counts.find(unchanged);
      best = std::max(best, count - (negative == counts.end() ? 0 : negative->second));
    }
    return best;
  }

  Owned<stl_corpus> corpus;
  std::vector<std::string> pairs;  // source and target, a letter of each in turn
};

std::string shape(size_t count, size_t length) {
  return std::to_string(count) + " strings of " + std::to_string(length);
}

void measure_growth(size_t count, size_t length, bool has_rule) {
  const RandomPairs small(5000, 20, has_rule);
  const RandomPairs large(count, length, has_rule);
  const auto times = race(9, {[&] { small.by_suffix_trees(); }, [&] { large.by_suffix_trees(); }});
  print_row((has_rule ? "Best plain rule, " : "The same in pure noise, ") + shape(count, length),
            seconds(times[1]), shape(5000, 20) + ": " + seconds(times[0]), times[1] / times[0],
            "x the time", Goal::kAtMost, 15);
}

void measure_naive(size_t count, size_t length) {
  const RandomPairs pairs(count, length);
  int64_t ours = 0;
  int64_t naive = 0;
  const auto times =
      race(2, {[&] { ours = pairs.by_suffix_trees(); }, [&] { naive = pairs.naively(); }});
  if (ours != naive) throw std::runtime_error("the naive search finds another best score");
  print_row("Best plain rule, " + shape(count, length), seconds(times[0]),
            "naive " + seconds(times[1]), times[1] / times[0], "x its rate", Goal::kNone, 0);
}

}  // namespace

void measure_best_plain_rule() {
  for (const bool has_rule : {true, false}) {
    measure_growth(50000, 20, has_rule);
    measure_growth(5000, 200, has_rule);
  }
  measure_naive(500, 20);
  measure_naive(5000, 20);
  measure_naive(500, 200);
}

}  // namespace bench
