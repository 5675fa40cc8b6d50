// Correcting words, beside SymSpell in C++ and Aspell.

#include <aspell.h>
#include <library.h>
#include <malloc.h>

#include "harness.h"

namespace bench {
namespace {

using symspellcpppy::SymSpell;
using symspellcpppy::Verbosity;

size_t bytes_in_use() { return mallinfo2().uordblks + mallinfo2().hblkhd; }

struct Peer {
  Peer(const std::string &dictionary, int distance) {
    const size_t before = bytes_in_use();
    build_time = race(1, {[&] {
                        index = std::make_unique<SymSpell>(distance);
                        index->LoadDictionary(dictionary, 0, 1, ' ');
                      }})[0];
    bytes = static_cast<double>(bytes_in_use() - before);
  }

  std::function<void()> runner(const std::vector<std::string> &words, Verbosity verbosity) const {
    return [this, &words, verbosity] {
      for (const std::string &word : words) index->Lookup(word, verbosity);
    };
  }

  std::unique_ptr<SymSpell> index;
  double build_time = 0;
  double bytes = 0;
};

// With Aspell's own English dictionary.
void suggest_with_aspell(const std::vector<std::string> &words) {
  const std::unique_ptr<AspellConfig, decltype(&delete_aspell_config)> config(new_aspell_config(),
                                                                              delete_aspell_config);
  aspell_config_replace(config.get(), "lang", "en");
  AspellCanHaveError *made = new_aspell_speller(config.get());
  if (aspell_error_number(made) != 0) throw std::runtime_error(aspell_error_message(made));
  const std::unique_ptr<AspellSpeller, decltype(&delete_aspell_speller)> speller(
      to_aspell_speller(made), delete_aspell_speller);
  for (const std::string &word : words) aspell_speller_suggest(speller.get(), word.c_str(), -1);
}

void measure_rates(const Paths &paths, const std::string &set, const Peer &two, const Peer &three) {
  const auto model =
      make<stl_model>(stl_model_load, (paths.scratch + "/" + set + ".stl").c_str(), nullptr);
  const auto rows = cli::make_table();
  call(stl_reader_next,
       make<stl_reader>(stl_reader_open_pairs,
                        (paths.data + "/spelling/" + set + "-test.tsv").c_str(), nullptr)
           .get(),
       size_t{0}, rows.get());
  std::vector<std::string> words(stl_table_rows(rows.get()));
  for (size_t row = 0; row < words.size(); ++row)
    words[row] = cli::text_at(rows.get(), STL_PAIR_SOURCE, row);
  const auto ours = [&](size_t top) {
    return batch_runner(model.get(), stl_fuzzy_correct_batch, rows.get(), STL_PAIR_SOURCE, top);
  };
  const auto times = race(
      2, {ours(1), ours(5), three.runner(words, Verbosity::Top), two.runner(words, Verbosity::Top),
          three.runner(words, Verbosity::All), [&] { suggest_with_aspell(words); }});
  const auto print = [&](const std::string &work, size_t own, const std::string &peer, size_t other,
                         double target) {
    print_row(work + ", " + set, rate(words.size(), times[own]),
              peer + " " + rate(words.size(), times[other]), times[other] / times[own],
              "x its rate", set == "typos" && target > 0 ? Goal::kAtLeast : Goal::kNone, target);
  };
  print("Best word", 0, "SymSpell, distance 3,", 2, 1);
  print("Best word", 0, "SymSpell, distance 2,", 3, 0);
  print("Five best", 1, "SymSpell, all at distance 3,", 4, 3);
  print("Five best", 1, "Aspell", 5, 0);
}

}  // namespace

void measure_spelling(const Paths &paths) {
  const std::string dictionary = paths.scratch + "/dictionary.txt";
  run_child(paths, {"/bin/sh", "-c", R"(gzip -dc "$0" >"$1"; echo teh >"$1.one")",
                    paths.data + "/spelling/frequency_dictionary_en_82_765.txt.gz", dictionary});
  for (const std::string set : {"typos", "hard"}) {
    run_child(paths, {paths.program, "fuzzy", "train", "-o", paths.scratch + "/" + set + ".stl",
                      dictionary, "--pairs", paths.data + "/spelling/" + set + "-train.tsv.gz"});
  }
  const auto correct = [&](const std::string &file) {
    return run_child(paths, {paths.program, "fuzzy", "correct", "--threads", "1",
                             paths.scratch + "/typos.stl", file});
  };
  const double peak = correct(paths.data + "/spelling/typos-test.tsv").peak_bytes;
  const double first = race(10, {[&] { correct(dictionary + ".one"); }})[0];
  const size_t before = bytes_in_use();
  const auto model =
      make<stl_model>(stl_model_load, (paths.scratch + "/typos.stl").c_str(), nullptr);
  const auto query = make<stl_query>(stl_query_create, model.get(), nullptr);
  call(stl_fuzzy_correct, query.get(), "teh", size_t{3}, size_t{1}, cli::make_table().get());
  const auto heap = static_cast<double>(bytes_in_use() - before);
  const Peer two(dictionary, 2);
  const Peer three(dictionary, 3);
  const std::string peer_heap = "SymSpell's heap, distance 2, " + megabytes(two.bytes);
  print_row("Heap of a model and a query", megabytes(heap), peer_heap, heap / two.bytes,
            "x its memory", Goal::kAtMost, 0.1);
  print_row("The whole program's peak memory", megabytes(peak), peer_heap, peak / two.bytes,
            "x its memory", Goal::kNone, 0);
  print_row("From process start to the first answer", seconds(first),
            "SymSpell builds, distance 2, " + seconds(two.build_time), two.build_time / first,
            "x as fast", Goal::kAtLeast, 50);
  for (const char *set : {"typos", "hard"}) measure_rates(paths, set, two, three);
}

}  // namespace bench
