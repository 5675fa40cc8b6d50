#include "fuzzy/learn/learner.h"

#include <xxhash.h>

#include "fuzzy/learn/dictionary.h"
#include "fuzzy/learn/edits.h"
#include "fuzzy/query/corrector.h"
#include "store/writer.h"

namespace strlearn::fuzzy {
namespace {

constexpr double kUsualPriorWeight = 0.6;
constexpr std::array<std::string_view, 5> kFixed = {"match", "substitute", "extra", "missing",
                                                    "transpose"};

class Builder {
 public:
  Builder(const corpus::Corpus &corpus, const Settings &settings, Monitor &monitor)
      : records_(corpus.pairs),
        settings_(settings),
        monitor_(monitor),
        dictionary_(corpus, settings.choice<text::Unit>("unit"), monitor),
        trees_{dictionary_.tree(false), dictionary_.tree(true)} {}

  Array<char> run() {
    const EditTable edits = edits_from(dictionary_.pairs);
    return write(edits, settings_.given("prior-weight") ? settings_.number("prior-weight")
                                                        : choose_prior_weight());
  }

 private:
  bool is_fixed() const {
    return std::ranges::any_of(kFixed,
                               [&](std::string_view name) { return settings_.given(name); });
  }

  EditTable edits_from(std::span<const align::Pair> pairs) const {
    const auto fixed = [&](std::string_view name, double usual) {
      return settings_.given(name) ? settings_.number(name) : usual;
    };
    if (is_fixed())
      return {{fixed("match", 1), fixed("substitute", 0.01), fixed("extra", 0.01),
               fixed("missing", 0.01), fixed("transpose", 0)},
              {}};
    const EditTable guess = guess_edits(dictionary_.letters, dictionary_.common_letters);
    return pairs.empty() ? guess : learn_edits(pairs, guess, settings_.threads(), monitor_);
  }

  // Holds out pairs by their right word, and takes the weight that gives those the most likelihood.
  double choose_prior_weight() const {
    constexpr size_t kFewest = 50;
    constexpr size_t kRivals = 8;
    const uint64_t stride = std::max<uint64_t>(5, dictionary_.pairs.size() / 2000);
    std::vector<align::Pair> kept;
    std::vector<size_t> held_out;
    for (size_t index = 0; index < dictionary_.pairs.size(); ++index) {
      const align::Pair &pair = dictionary_.pairs[index];
      if (XXH3_64bits(pair.source.data(), pair.source.size_bytes()) % stride == 0) {
        held_out.push_back(dictionary_.pair_records[index]);
      } else {
        kept.push_back(pair);
      }
    }
    if (held_out.size() < kFewest) return kUsualPriorWeight;
    const store::ModelFile file(write(edits_from(kept), kUsualPriorWeight));
    const Model model(file);
    Corrector corrector(model, {.prior_weight = kUsualPriorWeight});
    std::array<double, 16> likelihoods{};  // by tenths
    monitor_.begin("weighing", held_out.size());
    for (const size_t record : held_out) {
      monitor_.advance(1);
      corrector.observation().read_plain(records_.field(record, 1));
      const uint32_t right = corrector.observation().own_word();
      const std::span<const Candidate> rivals =
          corrector.correct(records_.field(record, 0), kRivals);
      const auto found = std::ranges::find(rivals, right, &Candidate::word);
      for (size_t tenths = 0; found != rivals.end() && tenths < likelihoods.size(); ++tenths) {
        double odds = 0;
        for (const Candidate &rival : rivals) {
          odds += rival.membership / found->membership *
                  std::pow(model.probability(rival.word) / model.probability(right),
                           static_cast<double>(tenths) / 10);
        }
        likelihoods.at(tenths) -= std::log(odds);
      }
    }
    const auto best = std::ranges::max_element(likelihoods);
    return *best == std::ranges::min(likelihoods)
               ? kUsualPriorWeight
               : static_cast<double>(best - likelihoods.begin()) / 10;
  }

  Array<char> write(const EditTable &table, double prior_weight) const {
    store::Writer writer;
    writer.add_facts("options", {{"memberships", is_fixed()                  ? "fixed"
                                                 : dictionary_.pairs.empty() ? "default"
                                                                             : "learned"},
                                 {"pairs", std::to_string(dictionary_.pairs.size())},
                                 {"skipped", std::to_string(dictionary_.skipped)}});
    writer.add_value("fuzzy.summary", 0,
                     Summary{table.defaults, prior_weight, settings_.choice<uint64_t>("unit")});
    writer.add_strings("fuzzy.letters", dictionary_.letters.words());
    writer.add_array("fuzzy.edits", 0, Array<Edit>(table.edits.begin(), table.edits.end()));
    writer.add_strings("fuzzy.words", dictionary_.words.view());
    writer.add_array("fuzzy.counts", 0, dictionary_.counts);
    for (uint32_t part = 0; part < trees_.size(); ++part)
      writer.add_array("fuzzy.tree", part, trees_.at(part));
    return std::move(writer).finish(store::Kind::kFuzzy, 1);
  }

  const corpus::Records &records_;
  const Settings &settings_;
  Monitor &monitor_;
  Dictionary dictionary_;
  std::array<Array<Node>, 2> trees_;
};

}  // namespace

Array<char> learn(const corpus::Corpus &corpus, const Options &options) {
  const Settings settings(options, kTrainOptions);
  for (const std::string_view name : kFixed)
    settings.allow_only_if(corpus.pairs.size() == 0, name, "a corpus without pairs to learn from");
  Monitor monitor(options.callbacks);
  return Builder(corpus, settings, monitor).run();
}

}  // namespace strlearn::fuzzy
