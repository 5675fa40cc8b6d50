// Training on genomes, beside the time that libdivsufsort needs just to sort the same text.

#include <divsufsort.h>

#include <algorithm>

#include "harness.h"

namespace bench {
namespace {

// Trains with the program, from file to file. Returns its peak memory in bytes.
double run_program(const Paths &paths, const std::string &input, const Settings &settings) {
  std::vector<std::string> words = {
      paths.program, "pst", "train", "-o", paths.scratch + "/genome.stl", input};
  for (const auto &[name, value] : settings) words.insert(words.end(), {"--" + name, value});
  return run_child(paths, words).peak_bytes;
}

void measure_genome(const Paths &paths, const std::string &name, const std::string &path,
                    int rounds) {
  const std::string text = read_first_sequence(path);
  const auto corpus = make_corpus(text);
  std::vector<saidx_t> suffixes(text.size());
  const auto times = race(rounds, {[&] {
                                     divsufsort(reinterpret_cast<const uint8_t *>(text.data()),
                                                suffixes.data(), static_cast<saidx_t>(text.size()));
                                   },
                                   [&] { train(corpus.get(), genome_settings(15, 1)); },
                                   [&] { train(corpus.get(), genome_settings(15, 2)); },
                                   [&] { train(corpus.get(), genome_settings(0, 1)); },
                                   [&] { run_program(paths, path, genome_settings(15, 1)); }});
  const std::string peer = "divsufsort " + seconds(times[0]);
  const std::string work = "Train on " + name;
  print_row(work + ", depth 15", seconds(times[1]), peer, times[1] / times[0], "x its time",
            Goal::kAtMost, 0.5);
  print_row(work + ", depth 15, FASTA file to model file", seconds(times[4]), peer,
            times[4] / times[0], "x its time", Goal::kNone, 0);
  print_row(work + ", unbounded", seconds(times[3]), peer, times[3] / times[0], "x its time",
            Goal::kAtMost, 4);
  print_row(work + ", depth 15, two threads", seconds(times[2]), "one thread", times[1] / times[2],
            "x its rate", Goal::kAtLeast, 1.6);
}

}  // namespace

void measure_training_memory(const Paths &paths) {
  const double bounded = run_program(paths, paths.chromosome(), genome_settings(15, 1));
  const double unbounded = run_program(paths, paths.chromosome(), genome_settings(0, 1));
  const std::string text = read_first_sequence(paths.chromosome());
  const auto bases =
      static_cast<double>(std::ranges::count_if(text, [](char base) { return base != 'N'; }));
  const auto print = [&](const std::string &depth, double bytes, double target) {
    print_row("Peak memory, chromosome X, " + depth, megabytes(bytes), "", bytes / bases,
              " bytes a base", Goal::kAtMost, target);
  };
  print("depth 15", bounded, 8);
  print("unbounded", unbounded, 24);
}

void measure_training(const Paths &paths) {
  measure_genome(paths, "E. coli", paths.ecoli_train(), 9);
  measure_genome(paths, "chromosome X", paths.chromosome(), 2);
}

}  // namespace bench
