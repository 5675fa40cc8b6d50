// Correcting words, beside SymSpell in C++ and in Rust, and Aspell.

#include <aspell.h>
#include <library.h>
#include <malloc.h>
#include <unistd.h>

#include <fstream>
#include <span>

#include "harness.h"

// In tests/bench/symspell_rs.
extern "C" {
void *peer_build(const char *path, size_t distance);
void peer_free(void *index);
size_t peer_lookup(const void *index, const char *word, size_t distance, bool all);
}

namespace bench {
namespace {

using symspellcpppy::SymSpell;
using symspellcpppy::Verbosity;

size_t bytes_in_use() {
  malloc_trim(0);
  size_t resident = 0;
  std::ifstream("/proc/self/statm") >> resident >> resident;
  return resident * static_cast<size_t>(getpagesize());
}

struct Peer {
  std::string name;
  std::function<void(const std::string &word, bool all)> look_up;
  double build_time = 0;
  double bytes = 0;

  std::function<void()> runner(const std::vector<std::string> &words, bool all) const {
    return [this, &words, all] {
      for (const std::string &word : words) look_up(word, all);
    };
  }
};

Peer make_peer(const std::string &dictionary, size_t distance, bool in_rust) {
  Peer peer = {std::string(in_rust ? "symspell_rs" : "symspellcpppy") + ", distance " +
               std::to_string(distance)};
  const auto build_in_rust = [&] {
    const std::shared_ptr<void> index(peer_build(dictionary.c_str(), distance), peer_free);
    if (!index) throw std::runtime_error("symspell_rs cannot read " + dictionary);
    peer.look_up = [=](const std::string &word, bool all) {
      peer_lookup(index.get(), word.c_str(), distance, all);
    };
  };
  const auto build_in_cpp = [&] {
    const auto index = std::make_shared<SymSpell>(static_cast<int>(distance));
    index->LoadDictionary(dictionary, 0, 1, ' ');
    peer.look_up = [=](const std::string &word, bool all) {
      index->Lookup(word, all ? Verbosity::All : Verbosity::Top);
    };
  };
  const size_t before = bytes_in_use();
  peer.build_time = in_rust ? race(1, {build_in_rust})[0] : race(1, {build_in_cpp})[0];
  peer.bytes = static_cast<double>(bytes_in_use() - before);
  return peer;
}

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

void measure_rates(const Paths &paths, const std::string &set, const std::vector<Peer> &peers) {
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
  std::vector<std::function<void()>> contenders = {ours(1), ours(5),
                                                   [&] { suggest_with_aspell(words); }};
  for (const Peer &peer : peers) contenders.push_back(peer.runner(words, false));
  for (const Peer &peer : std::span(peers).last(2)) contenders.push_back(peer.runner(words, true));
  const auto times = race(3, contenders);
  const auto print = [&](size_t own, const std::string &peer, size_t other, double target) {
    print_row((own == 0 ? "Best word, " : "Five best, ") + set, rate(words.size(), times[own]),
              peer + " " + rate(words.size(), times[other]), times[other] / times[own],
              "x its rate", set == "typos" && target > 0 ? Goal::kAtLeast : Goal::kNone, target);
  };
  for (size_t peer = 0; peer < 4; ++peer)
    print(0, peers[peer].name + ",", 3 + peer, peer < 2 ? 0 : 1);
  for (size_t peer = 2; peer < 4; ++peer) print(1, peers[peer].name + ", all,", 5 + peer, 3);
  print(1, "Aspell", 2, 0);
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
  const auto own_bytes = static_cast<double>(bytes_in_use() - before);
  const std::vector<Peer> peers = {make_peer(dictionary, 2, false), make_peer(dictionary, 2, true),
                                   make_peer(dictionary, 3, false), make_peer(dictionary, 3, true)};
  for (const Peer &peer : std::span(peers).first(2)) {
    print_row("Resident memory of a model and a query", megabytes(own_bytes),
              peer.name + ", " + megabytes(peer.bytes), own_bytes / peer.bytes, "x its memory",
              Goal::kAtMost, 0.1);
    print_row("From process start to the first answer", seconds(first),
              peer.name + ", builds in " + seconds(peer.build_time), peer.build_time / first,
              "x as fast", Goal::kAtLeast, 50);
  }
  print_row("The whole program's peak memory", megabytes(peak), "", peak / own_bytes, "x that",
            Goal::kNone, 0);
  for (const char *set : {"typos", "hard"}) measure_rates(paths, set, peers);
}

}  // namespace bench
