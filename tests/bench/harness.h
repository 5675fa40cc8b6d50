// Timing, the table of results, and the library calls that every benchmark makes.
#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "cli/library.h"

namespace bench {

using cli::call;
using cli::make;
using cli::Owned;

struct Paths {
  std::string program;
  std::string scratch;
  std::string ecoli_train;
  std::string ecoli_test;
  std::string chromosome;
  std::string book;  // empty if the data folder is missing
};

using Settings = std::vector<std::pair<std::string, std::string>>;

// The best time of each contender, in seconds. They take turns, so that all meet the same noise.
std::vector<double> race(int rounds, const std::vector<std::function<void()>> &contenders);

enum class Goal { kAtMost, kAtLeast, kNone };
void print_header();
void print_row(const std::string &work, const std::string &ours, const std::string &peer,
               double figure, const std::string &unit, Goal goal, double target);
std::string seconds(double value);
std::string rate(size_t symbols, double time);

std::string read_first_sequence(const std::string &path, const Settings &settings = {});
Owned<stl_options> make_options(const Settings &settings);
Owned<stl_corpus> make_corpus(std::string_view sequence);
Owned<stl_model> train(const stl_corpus *corpus, const Settings &settings);

// The genomics setting: KL selection at 3.9075 with a minimum count of 100.
Settings genome_settings(int depth, int threads);

void measure_training_memory(const Paths &paths);
void measure_training(const Paths &paths);
void measure_genome_scoring(const Paths &paths);
void measure_text_scoring(const Paths &paths);

}  // namespace bench
