#include "paradigm/learn/transducer_learner.h"

#include <deque>

#include "base/random.h"
#include "paradigm/model/hints.h"
#include "transducer/learner.h"

namespace strlearn::paradigm {
namespace {

// For each cell, the chance that it is learned from. Whole tables repeat themselves, and their
// paradigms do most of the work, so a few of their forms are enough.
struct Shares {
  Shares(const ParadigmSet &set, const CellCatalog &cells) {
    constexpr double kMostWhole = 8'000;
    constexpr double kMostScattered = 100'000;
    std::array<double, 2> forms = {1, 1};
    for (const Paradigm &paradigm : set.paradigms) {
      forms.at(cells.is_scattered(cells.part_of(paradigm)) ? 1 : 0) +=
          static_cast<double>(paradigm.cells.size() * paradigm.members.size());
    }
    of_whole = kMostWhole / forms[0];
    of_scattered = kMostScattered / forms[1];
  }

  double of_whole;
  double of_scattered;
};

class ExampleMaker {
 public:
  explicit ExampleMaker(const CellCatalog &cells) : cells_(cells) {}

  void add_table(const Paradigm &paradigm, const Member &member, double share) {
    lemma_ = paradigm.form(member, member.lemma_cell);
    scripts_of_table_.assign(paradigm.cells.size(), nullptr);
    for (size_t cell = 0; cell < paradigm.cells.size(); ++cell) {
      const uint32_t tags = paradigm.cells[cell].tags;
      if (tags == kLemmaTags || random_.uniform() >= share) continue;
      const transducer::Script &script = script_of(paradigm, member, cell);
      if (script.empty()) continue;
      const std::span<const uint32_t> singles = cells_.singles(tags);
      examples.push_back(
          {lemma_, script, {singles.begin(), singles.end()}, choose_hints(paradigm, member, tags)});
    }
  }

  // Their hints last as long as this does.
  std::vector<transducer::Example> examples;

 private:
  // Empty if it is too long.
  const transducer::Script &script_of(const Paradigm &paradigm, const Member &member, size_t cell) {
    if (scripts_of_table_[cell] == nullptr) {
      const Word form = paradigm.form(member, cell);
      transducer::Script &script = scripts_.emplace_back();
      if (std::max(lemma_.size(), form.size()) <= kLongestTransduced)
        transducer::append_copying(lemma_, form, aligner_.align(lemma_, form), script);
      scripts_of_table_[cell] = &script;
    }
    return *scripts_of_table_[cell];
  }

  // A query may come with no other forms or with a dozen, so each example gets a random number.
  std::vector<transducer::Hint> choose_hints(const Paradigm &paradigm, const Member &member,
                                             uint32_t wanted) {
    constexpr double kShareWithoutHints = 0.2;
    constexpr double kMostGiven = 12;
    std::vector<transducer::Hint> hints;
    if (random_.uniform() < kShareWithoutHints) return hints;
    const double share =
        kMostGiven * random_.uniform() / static_cast<double>(paradigm.cells.size());
    for (size_t cell = 0; cell < paradigm.cells.size(); ++cell) {
      const uint32_t tags = paradigm.cells[cell].tags;
      if (tags == kLemmaTags || tags == wanted || random_.uniform() >= share) continue;
      if (const transducer::Script &script = script_of(paradigm, member, cell); !script.empty())
        hints.push_back(make_hint(cells_, tags, script, cells_.singles(wanted)));
    }
    keep_nearest(hints);
    return hints;
  }

  const CellCatalog &cells_;
  Random random_{0};
  align::CopyAligner aligner_;
  std::deque<transducer::Script> scripts_;
  Word lemma_;
  std::vector<const transducer::Script *> scripts_of_table_;  // null until needed
};

}  // namespace

void learn_transducer(const ParadigmSet &set, const CellCatalog &cells, size_t threads,
                      Monitor &monitor, store::Writer &writer) {
  // 2 MB. Five times as many gain nothing on 10,000 forms.
  constexpr size_t kLeastWeights = 400'000;
  constexpr size_t kWeightsPerExample = 25;
  const Shares shares(set, cells);
  ExampleMaker maker(cells);
  for (const Paradigm &paradigm : set.paradigms) {
    const bool is_scattered = cells.is_scattered(cells.part_of(paradigm));
    for (const Member &member : paradigm.members)
      maker.add_table(paradigm, member, is_scattered ? shares.of_scattered : shares.of_whole);
    monitor.poll();
  }
  if (maker.examples.empty()) return;
  const size_t most_weights = std::max(kLeastWeights, kWeightsPerExample * maker.examples.size());
  transducer::learn(maker.examples, {most_weights, cells.has_scattered() ? 1U : 2U, threads},
                    monitor, writer);
}

}  // namespace strlearn::paradigm
