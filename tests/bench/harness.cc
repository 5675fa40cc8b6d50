#include "harness.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <limits>

namespace bench {
namespace {

std::string formatted(const char *format, double value) {
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), format, value);
  return text.data();
}

}  // namespace

std::vector<double> race(int rounds, const std::vector<std::function<void()>> &contenders) {
  std::vector<double> best(contenders.size(), std::numeric_limits<double>::infinity());
  for (int round = 0; round < rounds; ++round) {
    for (size_t index = 0; index < contenders.size(); ++index) {
      const auto start = std::chrono::steady_clock::now();
      contenders[index]();
      const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
      best[index] = std::min(best[index], time.count());
    }
  }
  return best;
}

void print_header() {
  std::puts("| Work | strlearn | Peer | Figure | Target |\n| --- | --- | --- | --- | --- |");
}

void print_row(const std::string &work, const std::string &ours, const std::string &peer,
               double figure, const std::string &unit, Goal goal, double target) {
  std::string verdict;
  if (goal != Goal::kNone) {
    const bool met = goal == Goal::kAtMost ? figure <= target : figure >= target;
    verdict = formatted(goal == Goal::kAtMost ? "at most %g" : "at least %g", target) +
              (met ? "" : ": MISSED");
  }
  std::printf("| %s | %s | %s | %.2f%s | %s |\n", work.c_str(), ours.c_str(), peer.c_str(), figure,
              unit.c_str(), verdict.c_str());
  std::fflush(stdout);
}

std::string seconds(double value) { return formatted("%.3f s", value); }

std::string rate(size_t symbols, double time) {
  return formatted("%.0f M/s", static_cast<double>(symbols) / time / 1e6);
}

Owned<stl_options> make_options(const Settings &settings) {
  auto options = make<stl_options>(stl_options_create);
  for (const auto &[name, value] : settings)
    call(stl_options_set, options.get(), name.c_str(), value.c_str());
  return options;
}

std::string read_first_sequence(const std::string &path, const Settings &settings) {
  const auto reader =
      make<stl_reader>(stl_reader_open_sequences, path.c_str(), make_options(settings).get());
  const auto records = cli::make_table();
  call(stl_reader_next, reader.get(), size_t{0}, records.get());
  return std::string(cli::text_at(records.get(), STL_SEQUENCE_TEXT, 0));
}

Owned<stl_corpus> make_corpus(std::string_view sequence) {
  auto corpus = make<stl_corpus>(stl_corpus_create);
  call(stl_corpus_add_sequence, corpus.get(), sequence.data(), sequence.size(), nullptr);
  return corpus;
}

Owned<stl_model> train(const stl_corpus *corpus, const Settings &settings) {
  return make<stl_model>(stl_model_create, STL_KIND_PST, corpus, make_options(settings).get());
}

Settings genome_settings(int depth, int threads) {
  return {{"alphabet", "dna"},
          {"select", "kl"},
          {"kl-threshold", "3.9075"},
          {"min-count", "100"},
          {"max-depth", std::to_string(depth)},
          {"threads", std::to_string(threads)}};
}

}  // namespace bench
