// Prints the table of speed ratios. tests/bench/run builds it and passes the paths.

#include <cstdio>

#include "harness.h"

int main(int argc, char **argv) {
  if (argc != 6) {
    std::fputs("usage: speed PROGRAM SCRATCH DATA PYTHON ENGINE\n", stderr);
    return 2;
  }
  try {
    const bench::Paths paths = {argv[1], argv[2], argv[3], argv[4]};
    const std::string engine = argv[5];
    const bool has_data = !paths.data.empty();
    bench::print_header();
    if (engine == "pst") {
      bench::measure_training_memory(paths);
      bench::measure_training(paths);
      bench::measure_genome_scoring(paths);
    }
    if (engine == "pst" && has_data) {
      bench::measure_text_scoring(paths);
      bench::measure_footprints(paths);
      bench::measure_languages(paths);
      bench::measure_protein_families(paths);
    }
    if (engine == "rules") {
      if (has_data) bench::measure_tagging(paths);
      bench::measure_best_plain_rule();
    }
    if (engine == "paradigm" && has_data) bench::measure_inflection(paths);
    if (engine == "fuzzy" && has_data) bench::measure_spelling(paths);
  } catch (const std::exception &failure) {
    std::fprintf(stderr, "speed: %s\n", failure.what());
    return 1;
  }
  return 0;
}
