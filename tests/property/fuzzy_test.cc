// Memberships against the paper's figure, and the searches against the sweep.

#include <set>

#include "fuzzy/query/corrector.h"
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

// Its memberships are fixed, the default ones, or learned. Half of the models have confusions.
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
    if (random.below(2) == 0) add_confusions(random, corpus.get());
    Settings settings;
    for (const char *name : {"substitute", "extra", "missing", "transpose"}) {
      if (kind == 0) settings[name] = pick(random, {"0", "0.0137", "0.31", "0.77", "0.93", "1"});
    }
    if (kind == 0) settings["match"] = pick(random, {"1", "0.97"});
    model = make<stl_model>(stl_model_create, STL_KIND_FUZZY, corpus.get(),
                            make_options(settings).get());
  }

  void add_confusions(Random &random, stl_corpus *corpus) {
    for (int row = 0; row < 40; ++row) {
      const Word &word = words[random.below(words.size())];
      const size_t place = random.below(word.size() + 1);
      const Word seen = random_word(random, letters, random.below(3));
      const Word meant = word.substr(place, random.below(3));
      const Word prefix = random.below(3) == 0 ? U"" : place == 0 ? U"^" : word.substr(0, place);
      if (seen == meant || (seen.size() + meant.size() == 2 && seen.size() != 1)) continue;
      const double membership = pick(random, {0.0, 0.003, 0.37, 0.9, 1.0});
      confusions[{seen, meant, prefix}] = membership;
      const std::array texts = {utf8(seen), utf8(meant), utf8(prefix)};
      call(stl_corpus_add_confusion, corpus, texts[0].data(), texts[0].size(), texts[1].data(),
           texts[1].size(), membership, texts[2].data(), texts[2].size());
    }
  }

  Word mistype(Random &random) const {
    return garble(random, words[random.below(words.size())], letters + U"?");
  }

  Owned<stl_table> ask(decltype(stl_fuzzy_correct) *question, const Settings &settings,
                       const Word &typed, size_t top) const {
    const std::string text = utf8(typed);
    auto rows = cli::make_table();
    call(question, make_query(model.get(), settings).get(), text.data(), text.size(), top,
         rows.get());
    return rows;
  }

  reference::FuzzyString observe(Random &random, size_t width = 1) const {
    reference::FuzzyString observed;
    for (const char32_t symbol : mistype(random)) {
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
  std::map<std::array<Word, 3>, double> confusions;  // by observed, intended and prefix
  Owned<stl_model> model;
};

using Memberships = std::map<std::string, double, std::less<>>;

Memberships memberships_in(const stl_table *rows) {
  Memberships found;
  for (size_t row = 0; row < stl_table_rows(rows); ++row) {
    const std::string_view word = cli::text_at(rows, STL_FUZZY_CORRECT_WORD, row);
    if (!word.empty())
      found.emplace(word, stl_table_numbers(rows, STL_FUZZY_CORRECT_MEMBERSHIP)[row]);
  }
  return found;
}

bool are_equal(const stl_table *found, const stl_table *expected, size_t rows) {
  for (size_t row = 0; row < rows && stl_table_rows(found) == rows; ++row) {
    if (row_text(found, row) != row_text(expected, row)) return false;
  }
  return stl_table_rows(found) == rows;
}

reference::FuzzyString certain(const Word &word) {
  reference::FuzzyString observed;
  for (const char32_t symbol : word) observed.push_back({{symbol, 1.0}});
  return observed;
}

// Each seed has one of the sixteen pairs of operators.
reference::Automaton random_automaton(uint64_t seed, Random &random, const RandomModel &dictionary,
                                      const fuzzy::Model &model) {
  const std::array<std::string, 4> norms = {"product", "minimum", "lukasiewicz", "hamacher"};
  const std::array<std::string, 4> conorms = {"max", "probabilistic-sum", "bounded-sum",
                                              "hamacher"};
  const auto edit = [&](const Word &seen, const Word &meant, const Word &before) {
    const auto gram = [&](const Word &word) {
      fuzzy::Gram result = 0;
      for (const char32_t symbol : word) result = result << 16U | model.find_letter(utf8({symbol}));
      return result;
    };
    for (const Word &prefix : {before.empty() ? U"^" : before, Word()}) {
      const auto row = dictionary.confusions.find({seen, meant, prefix});
      if (row != dictionary.confusions.end()) return row->second;
    }
    return model.memberships().of(gram(seen), gram(meant));
  };
  return {edit,
          norms.at(seed % 4),
          conorms.at(seed / 4 % 4),
          pick(random, {0.0, 0.0, 0.2345}),
          random.below(3),
          model.memberships().defaults().start};
}

Settings settings_of(const reference::Automaton &automaton) {
  return {{"t-norm", automaton.norm},
          {"t-conorm", automaton.conorm},
          {"lambda", std::to_string(automaton.lambda)},
          {"alternatives", std::to_string(automaton.alternatives)}};
}

Word random_alphabet(Random &random) {
  Word many;
  while (many.size() < 90) many += static_cast<char32_t>(0x4E00 + many.size());
  return pick<Word>(random, {U"ab", U"aeéAEst", U"aeinst", many});
}

void memberships_equal_figure_1_for_every_pair_of_operators(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 640; ++seed) {
    Random random(seed);
    const RandomModel dictionary(random, pick<Word>(random, {U"ab", U"abcж😀"}), 12, 6, true);
    const strlearn::store::ModelFile file = file_of(dictionary.model.get());
    const fuzzy::Model model(file);
    const reference::Automaton automaton = random_automaton(seed, random, dictionary, model);
    const reference::FuzzyString observed = dictionary.observe(random, seed % 7 == 0 ? 25 : 1);
    Memberships found = memberships_in(dictionary.ask(settings_of(automaton), observed, 0).get());
    for (const auto &[word, expected] :
         reference::memberships(automaton, dictionary.words, observed)) {
      CHECK_SEED(seed, is_close(found[utf8(word)], expected, 1e-8));
    }
  }
}

void a_completion_has_the_membership_of_its_best_prefix(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 320; ++seed) {
    Random random(seed);
    const RandomModel dictionary(random, pick<Word>(random, {U"ab", U"abcж😀"}), 20, 7, false);
    const strlearn::store::ModelFile file = file_of(dictionary.model.get());
    const fuzzy::Model model(file);
    const reference::Automaton automaton =
        random_automaton(seed % 2 == 0 ? 0 : seed / 2, random, dictionary, model);
    const Word typed = dictionary.mistype(random).substr(0, random.below(6));
    const auto complete = [&](size_t top) {
      return dictionary.ask(stl_fuzzy_complete, settings_of(automaton), typed, top);
    };
    const auto all = complete(0);
    Memberships found = memberships_in(all.get());
    for (const auto &[word, expected] :
         reference::completions(automaton, dictionary.words, certain(typed))) {
      CHECK_SEED(seed, is_close(found[utf8(word)], expected, 1e-8));
    }
    const size_t rows = stl_table_rows(all.get());
    const double *scores = stl_table_numbers(all.get(), STL_FUZZY_CORRECT_SCORE);
    CHECK_SEED(seed, std::is_sorted(scores, scores + rows, std::greater()));
    for (const size_t top : {size_t{1}, size_t{4}})
      CHECK_SEED(seed, are_equal(complete(top).get(), all.get(), std::min(top, rows)));
  }
}

void the_search_returns_what_the_sweep_returns(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const RandomModel dictionary(random, random_alphabet(random), 120,
                                 pick<size_t>(random, {5, 12, 20, 80}), false);
    const Word personal = dictionary.mistype(random) + U"\n" + dictionary.mistype(random) + U"Ø";
    for (int probe = 0; probe < 12; ++probe) {
      // This builds the index, which the exact search uses from then on.
      if (probe == 4) dictionary.ask(stl_fuzzy_correct, {{"search", "quick"}}, U"?", 1);
      Settings settings = {
          {"prior-weight", pick(random, {"0", "0.6", "2"})},
          {"lambda", pick(random, {"0", "0", "0", "0.001"})},
          {"min-membership", pick(random, {"0", "0", "0.05", "0.002", "1e-5", "1e-9"})},
          {"t-norm", pick(random, {"product", "product", "product", "minimum", "hamacher"})},
          {"word-list", probe % 3 == 0 ? utf8(personal) : ""}};
      const reference::FuzzyString observed = dictionary.observe(random);
      const Word typed = probe == 6 ? garble(random, personal, U"Ø") : dictionary.mistype(random);
      const auto top = pick<size_t>(random, {1, 1, 3, 10});
      const auto ask = [&] {
        return probe % 2 == 0 ? dictionary.ask(stl_fuzzy_correct, settings, typed, top)
                              : dictionary.ask(settings, observed, top);
      };
      const auto found = ask();
      settings["sweep"] = "on";
      const auto expected = ask();
      CHECK_SEED(seed, are_equal(found.get(), expected.get(), stl_table_rows(expected.get())));
    }
  }
}

void a_personal_word_has_the_membership_that_training_would_give_it(void ** /*state*/) {
  const Settings fixed = {{"substitute", "0.21"}, {"missing", "0.13"}, {"transpose", "0.4"}};
  for (uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const auto corpus = make<stl_corpus>(stl_corpus_create);
    std::string list;
    const auto train_with = [&](const Word &letters) {
      list.clear();
      for (int index = 0; index < 10; ++index) {
        const std::string word = utf8(random_word(random, letters, 1 + random.below(6)));
        call(stl_corpus_add_word, corpus.get(), word.data(), word.size(), uint64_t{1});
        list += word + "\n";
      }
      return make<stl_model>(stl_model_create, STL_KIND_FUZZY, corpus.get(),
                             make_options(fixed).get());
    };
    const auto without = train_with(U"abc");
    const auto with = train_with(U"abжø");
    const std::string typed = utf8(random_word(random, U"abcжø?", random.below(7)));
    const auto correct = [&](const stl_model *model, const Settings &settings) {
      const auto rows = cli::make_table();
      call(stl_fuzzy_correct, make_query(model, settings).get(), typed.data(), typed.size(),
           size_t{0}, rows.get());
      return memberships_in(rows.get());
    };
    CHECK_SEED(seed, correct(without.get(), {{"word-list", list}}) == correct(with.get(), {}));
  }
}

// One observation, with the sweep's answer for every word.
class QuickCase {
 public:
  QuickCase(Random &random, const RandomModel &dictionary, const fuzzy::Model &model,
            fuzzy::Method method)
      : quick(model, method),
        typed_(garble(random, dictionary.mistype(random), dictionary.letters)) {
    method.sweeps = true;
    fuzzy::Corrector sweeper(model, method);
    const bool is_uncertain = random.below(3) == 0;
    for (const char32_t symbol : typed_) {
      const char32_t other = dictionary.letters[random.below(dictionary.letters.size())];
      for (fuzzy::Observation *each : {&quick.observation(), &sweeper.observation()}) {
        each->add(utf8({symbol}), is_uncertain ? 0.9 : 1);
        if (is_uncertain) each->add(utf8({other}), 0.3);
        each->close_position();
      }
    }
    const std::span<const fuzzy::Candidate> swept = sweeper.rank(0);
    all.assign(swept.begin(), swept.end());
    for (const Word &word : dictionary.words) words_[utf8(word)] = word;
  }

  bool is_exact(std::span<const fuzzy::Candidate> found) const {
    return std::ranges::all_of(found, [&](const fuzzy::Candidate &each) {
      const auto swept = std::ranges::find(all, each.word, &fuzzy::Candidate::word);
      return swept != all.end() && swept->membership == each.membership &&
             swept->score == each.score &&
             std::ranges::count(found, each.word, &fuzzy::Candidate::word) == 1;
    });
  }

  // Whether the found words score, place by place, as well as the best that an index must find.
  bool covers(std::span<const fuzzy::Candidate> found, size_t top, size_t deletions) const {
    size_t place = 0;
    for (const fuzzy::Candidate &each : all) {
      if (place == top || (deletions == 2 && each.score < 1e-20)) break;
      if (!is_near(words_.at(std::string(quick.spelling(each.word))), deletions)) continue;
      if (place == found.size() || found[place++].score < each.score) return false;
    }
    return true;
  }

  size_t size() const { return typed_.size(); }

  fuzzy::Corrector quick;
  std::vector<fuzzy::Candidate> all;

 private:
  bool is_near(const Word &word, size_t deletions) const {
    const auto filed = [&](Word text) {
      std::ranges::replace(text, U'A', U'a');
      std::ranges::replace(text, U'E', U'e');
      std::ranges::replace(text, U'é', U'e');
      return deletions == 1 ? text : text.substr(0, fuzzy::DeletionIndex::kPrefixLength);
    };
    return std::abs(std::ssize(word) - std::ssize(typed_)) <= 3 &&
           reference::meet_by_deleting(filed(word), filed(typed_), deletions);
  }

  Word typed_;
  std::map<std::string, Word> words_;
};

void the_quick_search_weighs_exactly_and_finds_what_its_stages_promise(void ** /*state*/) {
  std::array<int, 3> stopped_at{};
  for (uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    // Too few nodes to use up the time that the trees are given.
    const RandomModel dictionary(random, random_alphabet(random), 40,
                                 pick<size_t>(random, {5, 12, 20, 80}), false);
    const strlearn::store::ModelFile file = file_of(dictionary.model.get());
    const fuzzy::Model model(file);
    for (int probe = 0; probe < 10; ++probe) {
      QuickCase each(random, dictionary, model,
                     {.prior_weight = pick(random, {0.0, 0.6, 1.0}),
                      .min_membership = pick(random, {0.0, 0.0, 1e-5}),
                      .search = fuzzy::Search::kQuick});
      const auto top = pick<size_t>(random, {1, 1, 3});
      const auto neighbours = each.quick.neighbours(top, 0);
      CHECK_SEED(seed, each.covers(neighbours, top, 1));
      const auto found = each.quick.rank(top);
      CHECK_SEED(seed, found.size() <= top && each.is_exact(found) && each.covers(found, top, 1));
      size_t stage = 0;
      if (found.size() < top ||
          found.back().score < each.quick.convincing_score(fuzzy::Deletions::kOne)) {
        CHECK_SEED(seed, each.covers(found, top, 2));
        const bool convinces =
            !found.empty() && found[0].score >= each.quick.convincing_score(fuzzy::Deletions::kTwo);
        stage = convinces ? 1 : 2;
      }
      if (stage == 2 && each.size() < 16 && !each.all.empty() && each.all[0].score > 1e-20)
        CHECK_SEED(seed, !found.empty() && found[0].word == each.all[0].word);
      ++stopped_at.at(stage);
    }
  }
  assert_true(std::ranges::min(stopped_at) > 50);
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
    assert_int_equal(first.lowest(), *std::min_element(&first[0], &first[0] + 32));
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
      cmocka_unit_test(a_completion_has_the_membership_of_its_best_prefix),
      cmocka_unit_test(a_personal_word_has_the_membership_that_training_would_give_it),
      cmocka_unit_test(the_quick_search_weighs_exactly_and_finds_what_its_stages_promise),
      cmocka_unit_test(vector_and_portable_lanes_equal_plain_arithmetic)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
