#include "fuzzy/learn/learner.h"

#include <xxhash.h>

#include "fuzzy/learn/confusions.h"
#include "fuzzy/learn/sections.h"
#include "fuzzy/query/corrector.h"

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
        confusions_(corpus.confusions, dictionary_, monitor),
        trees_{dictionary_.tree(false), dictionary_.tree(true)} {
    if (!dictionary_.pairs.empty())
      alignment_ = align::align_pairs(dictionary_.pairs, settings.threads(), monitor);
  }

  store::Writer run() {
    const EditTable edits = edits_without({});
    return write(edits, settings_.given("prior-weight") ? settings_.number("prior-weight")
                                                        : choose_prior_weight());
  }

 private:
  bool is_fixed() const {
    return std::ranges::any_of(kFixed,
                               [&](std::string_view name) { return settings_.given(name); });
  }

  EditTable edits_without(std::span<const size_t> held_out) const {
    const auto fixed = [&](std::string_view name, double usual) {
      return settings_.given(name) ? settings_.number(name) : usual;
    };
    if (is_fixed())
      return confusions_.laid_over(
          {{fixed("match", 1), fixed("substitute", 0.01), fixed("extra", 0.01),
            fixed("missing", 0.01), fixed("transpose", 0)},
           {}});
    const EditTable guess = guess_edits(dictionary_.letters, dictionary_.common_letters);
    return confusions_.laid_over(learn_edits(dictionary_.pairs, alignment_, held_out, guess));
  }

  // Holds out pairs by their right word, and takes the weight that gives those the most likelihood.
  double choose_prior_weight() const {
    constexpr size_t kFewest = 50;
    constexpr size_t kRivals = 8;
    const uint64_t stride = std::max<uint64_t>(5, dictionary_.pairs.size() / 2000);
    std::vector<size_t> held_out;
    for (size_t index = 0; index < dictionary_.pairs.size(); ++index) {
      const align::Pair &pair = dictionary_.pairs[index];
      if (XXH3_64bits(pair.source.data(), pair.source.size_bytes()) % stride == 0)
        held_out.push_back(index);
    }
    if (held_out.size() < kFewest) return kUsualPriorWeight;
    const store::ModelFile file(
        write(edits_without(held_out), kUsualPriorWeight).finish(store::Kind::kFuzzy, 1));
    const Model model(file);
    Corrector corrector(model, {.prior_weight = kUsualPriorWeight});
    std::array<double, 16> likelihoods{};  // by tenths
    monitor_.begin("weighing", held_out.size());
    for (const size_t pair : held_out) {
      const size_t record = dictionary_.pair_records[pair];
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

  store::Writer write(const EditTable &table, double prior_weight) const {
    store::Writer writer;
    store::Facts facts = {{"memberships", is_fixed()                  ? "fixed"
                                          : dictionary_.pairs.empty() ? "default"
                                                                      : "learned"},
                          {"pairs", std::to_string(dictionary_.pairs.size())},
                          {"skipped", std::to_string(dictionary_.skipped)}};
    if (confusions_.size() > 0)
      facts.emplace_back("confusions", std::to_string(confusions_.size()));
    writer.add_facts("options", facts);
    write_sections(dictionary_, trees_, table, prior_weight, writer);
    return writer;
  }

  const corpus::Records &records_;
  const Settings &settings_;
  Monitor &monitor_;
  Dictionary dictionary_;
  Confusions confusions_;
  std::array<Array<Node>, 2> trees_;
  std::vector<uint32_t> alignment_;  // of all the pairs, the held-out ones too
};

}  // namespace

Array<char> learn(const corpus::Corpus &corpus, const Options &options) {
  const Settings settings(options, kTrainOptions);
  for (const std::string_view name : kFixed)
    settings.allow_only_if(corpus.pairs.size() == 0, name, "a corpus without pairs to learn from");
  Monitor monitor(options.callbacks);
  return Builder(corpus, settings, monitor).run().finish(store::Kind::kFuzzy, 1);
}

}  // namespace strlearn::fuzzy
