// Scoring DNA, beside the fastest thing that could be called scoring: a bare walk over a table.

#include <array>
#include <random>
#include <thread>
#include <utility>

#include "harness.h"

namespace bench {
namespace {

// Sixteen walks in step over symbols that are already 0 to 3, with a sum and nothing else. The
// table has the model's states, with a column for each base and none for markers.
class BareWalk {
 public:
  BareWalk(size_t states, std::string_view text) : table_(states * 4) {
    std::mt19937 random(1);
    for (Entry &entry : table_)
      entry = {static_cast<uint32_t>(random() % states * 4),
               static_cast<uint32_t>(random() % 1000)};
    for (const char base : text) symbols_.push_back(static_cast<uint8_t>(base >> 1 & 3));
  }

  void run() {
    const size_t piece = symbols_.size() / 16;
    const Entry *table = table_.data();
    std::array<uint32_t, 16> states{};
    uint64_t sum = 0;
    for (size_t index = 0; index < piece; ++index) {
      const uint8_t *symbol = &symbols_[index];
#pragma GCC unroll 16
      for (uint32_t &state : states) {
        const Entry entry = table[state + *symbol];
        state = entry.target;
        sum += entry.cost;
        symbol += piece;
      }
    }
    sink_ = sum;
  }

 private:
  struct Entry {
    uint32_t target;
    uint32_t cost;
  };

  std::vector<Entry> table_;
  std::vector<uint8_t> symbols_;
  volatile uint64_t sink_ = 0;
};

}  // namespace

void measure_genome_scoring(const Paths &paths) {
  constexpr size_t kReadLength = 150;
  const auto model =
      train(make_corpus(read_first_sequence(paths.ecoli_train())).get(), genome_settings(15, 1));
  const std::string genome = read_first_sequence(paths.ecoli_test());
  std::vector<uint64_t> reads;
  for (size_t offset = 0; offset < genome.size(); offset += kReadLength) reads.push_back(offset);
  reads.push_back(genome.size());
  const std::vector<uint64_t> whole = {0, genome.size()};

  BareWalk bare(std::stoul(cli::fact(model.get(), "states")), genome);
  BareWalk twin(std::stoul(cli::fact(model.get(), "states")), genome);
  const auto one = make<stl_query>(stl_query_create, model.get(), nullptr);
  const auto two =
      make<stl_query>(stl_query_create, model.get(), make_options({{"threads", "2"}}).get());
  const auto rows = cli::make_table();
  for (const auto *offsets : {&whole, &std::as_const(reads)}) {
    const auto score = [&](stl_query *query) {
      call(stl_pst_score_batch, query, genome.data(), offsets->data(), offsets->size() - 1,
           rows.get());
    };
    const auto times =
        race(200, {[&] { bare.run(); }, [&] { score(one.get()); }, [&] { score(two.get()); },
                   [&] {
                     const std::jthread other([&] { twin.run(); });
                     bare.run();
                   }});
    const std::string work =
        offsets == &whole ? "Score E. coli K-12 whole" : "Score it as reads of 150";
    print_row(work, rate(genome.size(), times[1]), "bare walk " + rate(genome.size(), times[0]),
              times[0] / times[1], "x its rate", Goal::kAtLeast, 0.4);
    print_row(work + ", two threads", rate(genome.size(), times[2]), "one thread",
              times[1] / times[2], "x its rate", Goal::kAtLeast, 1.6);
    if (offsets == &whole) continue;
    print_row("The machine's own gain: two bare walks at once", "", "one bare walk",
              2 * times[0] / times[3], "x its rate", Goal::kNone, 0);
  }
}

}  // namespace bench
