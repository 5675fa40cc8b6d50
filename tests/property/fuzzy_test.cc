// Memberships against the paper's figure, and the fast search against the sweep.

#include <set>

#include "fuzzy/model/model.h"
#include "fuzzy/query/lanes.h"
#include "property/support.h"
#include "reference/literal_fuzzy.h"

namespace {

using namespace support;
namespace fuzzy = strlearn::fuzzy;

Word garble(Random &random, Word word, const Word &letters) {
  for (uint64_t left = random.below(4); left > 0 && word.size() > 1; --left) {
    const size_t place = random.below(word.size() - 1);
    if (random.below(4) == 0) {
      std::swap(word[place], word[place + 1]);
    } else {
      word.replace(place, random.below(3), random_word(random, letters, random.below(3)));
    }
  }
  return word;
}

// Its memberships are fixed, the default ones, or learned.
struct RandomModel {
  RandomModel(Random &random, Word alphabet, size_t count, size_t longest, bool plain_only)
      : letters(std::move(alphabet)) {
    const auto corpus = make<stl_corpus>(stl_corpus_create);
    const uint64_t kind = random.below(3);
    for (size_t index = 0; index < count; ++index) {
      words.push_back(random_word(random, letters, 1 + random.below(longest)));
      const std::string word = utf8(words.back());
      call(stl_corpus_add_word, corpus.get(), word.data(), word.size(),
           uint64_t{1} << random.below(plain_only ? 2 : 45));
      const std::string wrong = utf8(garble(random, words.back(), letters));
      if (kind == 2)
        call(stl_corpus_add_pair, corpus.get(), wrong.data(), wrong.size(), word.data(),
             word.size());
    }
    Settings settings;
    for (const char *name : {"substitute", "extra", "missing", "transpose"}) {
      if (kind == 0) settings[name] = pick(random, {"0", "0.0137", "0.31", "0.77", "0.93", "1"});
    }
    if (kind == 0) settings["match"] = pick(random, {"1", "0.97"});
    model = make<stl_model>(stl_model_create, STL_KIND_FUZZY, corpus.get(),
                            make_options(settings).get());
  }

  reference::FuzzyString observe(Random &random, size_t width = 1) const {
    reference::FuzzyString observed;
    for (const char32_t symbol :
         garble(random, words[random.below(words.size())], letters + U"?")) {
      observed.push_back({{symbol, pick(random, {1.0, 1.0, 0.91})}});
      while (observed.back().size() < width || random.below(4) == 0)
        observed.back().emplace_back(letters[random.below(letters.size())], random.uniform());
    }
    return observed;
  }

  Owned<stl_table> ask(const Settings &settings, const reference::FuzzyString &observed,
                       size_t top) const {
    std::string symbols;
    std::vector<uint64_t> offsets = {0};
    std::vector<uint64_t> positions;
    std::vector<double> memberships;
    for (size_t position = 0; position < observed.size(); ++position) {
      for (const auto &[symbol, membership] : observed[position]) {
        offsets.push_back(symbols.append(utf8({symbol})).size());
        positions.push_back(position);
        memberships.push_back(membership);
      }
    }
    auto rows = cli::make_table();
    call(stl_fuzzy_correct_uncertain, make_query(model.get(), settings).get(), symbols.data(),
         offsets.data(), positions.size(), positions.data(), memberships.data(), top, rows.get());
    return rows;
  }

  Word letters;
  std::vector<Word> words;
  Owned<stl_model> model;
};

void memberships_equal_figure_1_for_every_pair_of_operators(void ** /*state*/) {
  const std::array<std::string, 4> norms = {"product", "minimum", "lukasiewicz", "hamacher"};
  const std::array<std::string, 4> conorms = {"max", "probabilistic-sum", "bounded-sum",
                                              "hamacher"};
  for (uint64_t seed = 0; seed < 480; ++seed) {
    Random random(seed);
    const RandomModel dictionary(random, pick<Word>(random, {U"ab", U"abcж😀"}), 12, 6, true);
    const std::string_view bytes = bytes_of(dictionary.model.get());
    const strlearn::store::ModelFile file({bytes.begin(), bytes.end()});
    const fuzzy::Model model(file);
    const auto gram = [&](const Word &word) {
      fuzzy::Gram result = 0;
      for (const char32_t symbol : word) result = result << 16U | model.find_letter(utf8({symbol}));
      return result;
    };
    const reference::Automaton automaton = {[&](const Word &seen, const Word &meant) {
                                              return model.memberships().of(gram(seen),
                                                                            gram(meant));
                                            },
                                            norms.at(seed % 4),
                                            conorms.at(seed / 4 % 4),
                                            pick(random, {0.0, 0.0, 0.2345}),
                                            random.below(3),
                                            model.memberships().defaults().start};
    const reference::FuzzyString observed = dictionary.observe(random, seed % 7 == 0 ? 25 : 1);
    const auto rows = dictionary.ask({{"t-norm", automaton.norm},
                                      {"t-conorm", automaton.conorm},
                                      {"lambda", std::to_string(automaton.lambda)},
                                      {"alternatives", std::to_string(automaton.alternatives)}},
                                     observed, 0);
    std::map<std::string, double, std::less<>> found;
    for (size_t row = 0; row < stl_table_rows(rows.get()); ++row) {
      found.emplace(cli::text_at(rows.get(), STL_FUZZY_CORRECT_WORD, row),
                    stl_table_numbers(rows.get(), STL_FUZZY_CORRECT_MEMBERSHIP)[row]);
    }
    for (const auto &[word, expected] :
         reference::memberships(automaton, dictionary.words, observed)) {
      CHECK_SEED(seed, is_close(found[utf8(word)], expected, 1e-8));
    }
  }
}

void the_search_returns_what_the_sweep_returns(void ** /*state*/) {
  Word many;
  while (many.size() < 90) many += static_cast<char32_t>(0x4E00 + many.size());
  for (uint64_t seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const RandomModel dictionary(random, pick<Word>(random, {U"ab", U"aeéAEst", many}), 120,
                                 pick<size_t>(random, {5, 12, 20, 80}), false);
    for (int probe = 0; probe < 10; ++probe) {
      Settings settings = {
          {"prior-weight", pick(random, {"0", "0.6", "2"})},
          {"lambda", pick(random, {"0", "0", "0.001"})},
          {"min-membership", pick(random, {"0", "0", "0.05", "0.002", "1e-5", "1e-9"})},
          {"t-norm", pick(random, {"product", "product", "product", "minimum", "hamacher"})}};
      const reference::FuzzyString observed = dictionary.observe(random);
      const auto top = pick<size_t>(random, {1, 1, 3, 10});
      const auto found = dictionary.ask(settings, observed, top);
      settings["sweep"] = "on";
      const auto expected = dictionary.ask(settings, observed, top);
      CHECK_SEED(seed, stl_table_rows(found.get()) == stl_table_rows(expected.get()));
      for (size_t row = 0; row < stl_table_rows(found.get()); ++row)
        CHECK_SEED(seed, row_text(found.get(), row) == row_text(expected.get(), row));
    }
  }
}

void vector_and_portable_lanes_equal_plain_arithmetic(void ** /*state*/) {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    fuzzy::Lanes<32> first{};
    fuzzy::Lanes<32> second{};
    for (size_t lane = 0; lane < 32; ++lane) {
      first[lane] = static_cast<uint8_t>(random.below(256));
      second[lane] = static_cast<uint8_t>(random.below(trial % 2 == 0 ? 256 : 8));
    }
    bool any = false;
    for (size_t lane = 0; lane < 32; ++lane) {
      any = any || first[lane] <= second[lane];
      assert_int_equal((first + second)[lane], std::min(first[lane] + second[lane], 255));
      assert_int_equal(first.with(second, fuzzy::add_blocks_portably)[lane],
                       (first + second)[lane]);
      assert_int_equal(first.shifted<1>(255)[lane], lane == 0 ? 255 : first[lane - 1]);
      assert_int_equal(first.shifted<-2>(7)[lane], lane >= 30 ? 7 : first[lane + 2]);
      assert_int_equal(first.within(second)[lane], first[lane] <= second[lane] ? first[lane] : 255);
      int below = 0;
      int above = 0;
      for (size_t other = 0; other < 32; ++other) {
        below += other <= lane ? second[other] : 0;
        above += other >= lane ? second[other] : 0;
      }
      assert_int_equal(second.summed<true>()[lane], std::min(below, 255));
      assert_int_equal(second.summed<false>()[lane], std::min(above, 255));
    }
    assert_int_equal(first.any_within(second), any);
    const auto flags = reinterpret_cast<fuzzy::Block>(first.blocks[0] <= second.blocks[0]);
    assert_int_equal(fuzzy::has_set_byte_portably(flags), fuzzy::has_set_byte(flags));
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(memberships_equal_figure_1_for_every_pair_of_operators),
      cmocka_unit_test(the_search_returns_what_the_sweep_returns),
      cmocka_unit_test(vector_and_portable_lanes_equal_plain_arithmetic)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
