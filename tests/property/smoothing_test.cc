// Kneser-Ney smoothing against the textbook, and the distributions that come of it.

#include <numeric>

#include "property/support.h"
#include "pst/learn/counting.h"
#include "pst/learn/left_out.h"
#include "pst/learn/tree_learner.h"

namespace {

using namespace support;
using namespace strlearn;
using namespace strlearn::pst;

constexpr std::array<double, 3> kAmounts = {0.6, 1.1, 1.4};

KneserNey textbook_model() {
  KneserNey model;
  model.levels.fill({{kAmounts[0], kAmounts[1], kAmounts[2], kAmounts[2]}, 0});
  return model;
}

// Modified Kneser-Ney of a fixed order over a list of events (Chen and Goodman 1998): plain counts
// for the longest contexts and those that start a sequence, else the number of left extensions.
double textbook_probability(const std::vector<std::pair<Word, char32_t>> &events, size_t depth,
                            const Word &history, char32_t symbol, double uniform) {
  double probability = uniform;
  for (size_t length = 0; length <= std::min(depth, history.size()); ++length) {
    const Word context = history.substr(history.size() - length);
    std::map<char32_t, std::set<size_t>> evidence;
    for (size_t index = 0; index < events.size(); ++index) {
      const auto &[before, next] = events[index];
      const bool is_plain = length == depth || length == before.size();
      if (before.ends_with(context))
        evidence[next].insert(is_plain ? index : before[before.size() - length - 1]);
    }
    double total = 0;
    double freed = 0;
    double kept = 0;
    for (const auto &[next, distinct] : evidence) {
      const double discount = kAmounts[std::min<size_t>(distinct.size(), 3) - 1];
      total += static_cast<double>(distinct.size());
      freed += discount;
      if (next == symbol) kept = static_cast<double>(distinct.size()) - discount;
    }
    if (total > 0) probability = (kept + freed * probability) / total;
  }
  return probability;
}

// A full tree of a fixed depth, with boundaries.
struct FullTree {
  explicit FullTree(uint64_t seed)
      : random(seed),
        sequences(random_corpus(random, U"abc", 40)),
        encoded(encode(sequences, true, false)) {
    for (const Word &sequence : sequences)
      std::ranges::copy(reference::events_of(sequence, true), std::back_inserter(events));
    Monitor monitor;
    tree = count_candidates(encoded.groups[0].text, {depth, 1, 0, true}, 1, monitor);
  }

  static constexpr double kUniform = 0.2;
  Random random;
  uint32_t depth = 1 + static_cast<uint32_t>(random.below(4));
  std::vector<Word> sequences;
  corpus::EncodedCorpus encoded;
  std::vector<std::pair<Word, char32_t>> events;
  CountTree tree;
};

void a_full_tree_is_textbook_kneser_ney_packed_or_not(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 60; ++seed) {
    FullTree full(seed);
    full.tree = keep_marked(full.tree, Array<uint8_t>(full.tree.nodes.size(), 1), 1);  // by depth
    const Mixture mixture = smooth_kneser_ney(full.tree, textbook_model(), 1);
    std::vector<double> probabilities(full.tree.edges.size());
    const Outcomes outcomes(full.encoded.alphabet, true, Smoothing::kKneserNey);
    const LearnedTree learned = {full.tree, textbook_model()};
    const Tree unpacked =
        unpack_tree(pack_tree(learned.freeze(outcomes), learned.recipe), outcomes);
    for (size_t index = 0; index < full.tree.nodes.size(); ++index) {
      const CountTree::Node &node = full.tree.nodes[index];
      CHECK_SEED(seed, is_close(unpacked[index].backoff, mixture.backoffs[index], 1e-12));
      for (size_t edge = node.first_edge; edge < node.first_edge + node.degree; ++edge) {
        CHECK_SEED(seed, is_close(unpacked.share(edge), mixture.shares[edge], 1e-12));
        const double below =
            index == 0 ? FullTree::kUniform : probabilities[full.tree.edges[edge].parent];
        probabilities[edge] = mixture.shares[edge] + mixture.backoffs[index] * below;
        const char32_t symbol =
            character(full.encoded.alphabet, full.tree.edges[edge].symbol, false);
        const Word context = spell(full.encoded.alphabet, full.tree, index);
        CHECK_SEED(seed, is_close(probabilities[edge],
                                  textbook_probability(full.events, full.depth, context, symbol,
                                                       FullTree::kUniform),
                                  1e-12));
      }
    }
  }
}

void left_out_events_equal_relearning_without_each_symbol(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 40; ++seed) {
    const FullTree full(seed);
    double expected = 0;
    for (size_t index = 0; index < full.events.size(); ++index) {
      auto others = full.events;
      others.erase(others.begin() + static_cast<ptrdiff_t>(index));
      expected -= std::log(textbook_probability(others, full.depth, full.events[index].first,
                                                full.events[index].second, FullTree::kUniform));
    }
    const KneserNey model = textbook_model();
    const auto discount = [&](PerDiscount mix) {
      return model.levels[0].of({mix[0], mix[1], mix[2], mix[3]});
    };
    LeftOutSampler sampler(full.tree, true, SIZE_MAX);
    double found = 0;
    for (const LeftOut &block : sampler.recount(model, 1)) {
      const LeftOut::Step *step = block.steps.data();
      for (const LeftOut::Event &event : block.events) {
        double probability = FullTree::kUniform;
        for (const LeftOut::Step *end = step + event.steps; step != end; ++step) {
          probability =
              (step->count - discount(step->own_mix) + discount(step->total_mix) * probability) /
              step->total;
        }
        found -= event.weight * std::log(probability);
      }
    }
    CHECK_SEED(seed, is_close(found, expected, 1e-6));
  }
}

// Checks the whole distribution after a context against the top few, and against the automaton,
// which gets its numbers by another route.
void check_distribution(uint64_t seed, stl_query *query, const std::string &context,
                        size_t length) {
  const auto all = cli::make_table();
  const auto rows = cli::make_table();
  call(stl_pst_predict, query, context.data(), context.size(), size_t{0}, all.get());
  const std::span probabilities(stl_table_numbers(all.get(), STL_PST_PREDICT_PROBABILITY),
                                stl_table_rows(all.get()));
  CHECK_SEED(seed,
             is_close(std::accumulate(probabilities.begin(), probabilities.end(), 0.0), 1, 1e-12));
  CHECK_SEED(seed,
             std::ranges::is_sorted(probabilities, std::greater()) && probabilities.back() > 0);
  call(stl_pst_predict, query, context.data(), context.size(), size_t{2}, rows.get());
  for (size_t row = 0; row < stl_table_rows(rows.get()); ++row) {
    CHECK_SEED(seed, row_text(rows.get(), row) == row_text(all.get(), row));
  }
  for (size_t row = 0; row < probabilities.size(); ++row) {
    const int64_t kind = stl_table_integers(all.get(), STL_PST_PREDICT_KIND)[row];
    std::string text = context;
    if (kind != STL_SYMBOL_END)
      text +=
          kind == STL_SYMBOL_UNKNOWN ? "?" : cli::text_at(all.get(), STL_PST_PREDICT_SYMBOL, row);
    call(stl_pst_score_positions, query, text.data(), text.size(), rows.get());
    CHECK_SEED(seed, is_close(stl_table_numbers(rows.get(), STL_PST_POSITION_BITS)[length],
                              -std::log2(probabilities[row]), 2e-6));
  }
}

void distributions_sum_to_one_and_match_the_scores(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const auto letters = pick<Word>(random, {U"a", U"ab", U"ACGTN", U"aé😀жxyz"});
    const auto sequences = random_corpus(random, letters, pick<size_t>(random, {1, 5, 150}));
    const auto model =
        train(STL_KIND_PST, sequences,
              {{"select", pick(random, {"auto", "auto", "ron", "bejerano-yona", "kl"})},
               {"smoothing", pick(random, {"kneser-ney", "kneser-ney", "floor"})},
               {"automaton", pick(random, {"dense", "sparse", "compact"})},
               {"boundaries", pick(random, {"on", "off"})},
               {"max-depth", pick(random, {"0", "3"})},
               {"alphabet", letters == U"ACGTN" ? "dna" : "observed"}});
    const auto query = make_query(model.get());
    for (int probe = 0; probe < 5; ++probe) {
      const Word context = random_word(random, letters + U"?", random.below(3)) +
                           sequences[0].substr(0, random.below(40));
      check_distribution(seed, query.get(), utf8(context), context.size());
    }
  }
}

// After "aa" comes 'b' nine times in ten, after "ba" one time in ten, and after 'b' either.
void auto_finds_a_planted_source_and_samples_follow_it(void ** /*state*/) {
  Random random(1);
  Word text = U"aa";
  while (text.size() < 200000) {
    const double chance = text.ends_with(U"b") ? 0.5 : text.ends_with(U"aa") ? 0.9 : 0.1;
    text += random.uniform() < chance ? U'b' : U'a';
  }
  for (const char *smoothing : {"kneser-ney", "floor"}) {
    const auto model =
        train(STL_KIND_PST, {text}, {{"boundaries", "off"}, {"smoothing", smoothing}});
    assert_in_range(std::stoul(cli::fact(model.get(), "contexts")), 3, 40);
    const auto rows = cli::make_table();
    call(stl_pst_sample, make_query(model.get()).get(), uint64_t{7}, uint64_t{0}, size_t{1},
         uint64_t{100000}, rows.get());
    const std::string_view drawn = cli::text_at(rows.get(), STL_PST_SAMPLE_SEQUENCE, 0);
    const reference::Sample sample({Word(drawn.begin(), drawn.end())}, false);
    assert_float_equal(sample.conditional(U'b', U"aa").value(), 0.9, 0.01);
    assert_float_equal(sample.conditional(U'b', U"ba").value(), 0.1, 0.01);
    assert_float_equal(sample.conditional(U'b', U"b").value(), 0.5, 0.01);
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(a_full_tree_is_textbook_kneser_ney_packed_or_not),
      cmocka_unit_test(left_out_events_equal_relearning_without_each_symbol),
      cmocka_unit_test(distributions_sum_to_one_and_match_the_scores),
      cmocka_unit_test(auto_finds_a_planted_source_and_samples_follow_it)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
