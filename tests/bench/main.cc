// Prints the table of speed ratios. tests/bench/run builds it and passes the paths.

#include <cstdio>

#include "harness.h"

int main(int argc, char **argv) {
  if (argc < 7) {
    std::fputs("usage: speed PROGRAM SCRATCH ECOLI-536 ECOLI-K12 CHROMOSOME BOOK [PART]\n", stderr);
    return 2;
  }
  try {
    const bench::Paths paths = {argv[1], argv[2], argv[3], argv[4], argv[5], argv[6]};
    const std::string part = argc > 7 ? argv[7] : "";
    bench::print_header();
    // First, while this process is small: a child's peak starts from its parent's size.
    if (part.empty() || part == "memory") bench::measure_training_memory(paths);
    if (part.empty() || part == "training") bench::measure_training(paths);
    if (part.empty() || part == "scoring") {
      bench::measure_genome_scoring(paths);
      if (!paths.book.empty()) bench::measure_text_scoring(paths);
    }
  } catch (const std::exception &failure) {
    std::fprintf(stderr, "speed: %s\n", failure.what());
    return 1;
  }
  return 0;
}
