// Lanes, batches, streams and threads against the plainest walk: one symbol at a time.

#include "property/support.h"
#include "pst/model/model.h"

namespace {

using namespace support;

struct Flavour {
  Word letters;
  Settings settings;
};

// The first kPlainFlavours have one automaton a label and see text as it is.
constexpr uint64_t kPlainFlavours = 12;
constexpr uint64_t kFlavours = 20;

Flavour flavour(uint64_t seed) {
  Word many;
  for (char32_t letter = 0x4E00; letter < 0x4E00 + 900; ++letter) many += letter;
  // Marks, jamo, joiners and flags: whatever makes a cut unsafe.
  const Word tricky = U"ae \u0301\u0323\u1100\u1161\u11A8\u200D\U0001F469\U0001F1E9\u00A0\r\n";
  const Word cased = tricky + U"AE\u00DF\u0130\u03A3\u0345\uFB01 .,1";
  const Word residues = U"ACDEFGHIKLMNPQRSTVWYX";
  const std::array<Flavour, kFlavours> all = {
      {{U"ACGTacgN", {{"alphabet", "dna"}}},
       {U"ACGTN",
        {{"alphabet", "dna"},
         {"boundaries", "off"},
         {"automaton", "sparse"},
         {"smoothing", "floor"}}},
       {U"ab",
        {{"max-depth", "0"}, {"select", "kl"}, {"kl-threshold", "0.5"}, {"automaton", "dense"}}},
       {U"abc", {{"max-depth", "0"}, {"automaton", "sparse"}, {"boundaries", "off"}}},
       {U"abc", {{"max-depth", "0"}, {"automaton", "compact"}}},
       {many,
        {{"automaton", "sparse"}, {"select", "kl"}, {"kl-threshold", "0"}, {"max-depth", "2"}}},
       {tricky, {{"unit", "bytes"}}},
       {tricky, {{"unit", "chars"}}},
       {tricky, {{"unit", "graphemes"}}},
       {tricky, {{"unit", "tokens"}}},
       {U"abc", {{"max-depth", "0"}, {"automaton", "narrow"}}},
       {many, {{"automaton", "narrow"}, {"max-depth", "2"}, {"layout", "ready"}}},
       {U"abc", {{"max-depth", "0"}, {"automaton", "shared"}}},
       {U"ACGTN", {{"alphabet", "dna"}, {"automaton", "shared"}, {"boundaries", "off"}}},
       {residues, {{"alphabet", "protein"}}},
       {residues, {{"alphabet", "protein"}, {"views", "3"}}},
       {cased, {{"fold", "case"}}},
       {cased, {{"fold", "words"}, {"automaton", "shared"}}},
       {cased, {{"fold", "words"}, {"unit", "graphemes"}, {"boundaries", "off"}}},
       {cased, {{"fold", "words"}, {"unit", "tokens"}}}}};
  return all[seed % all.size()];
}

struct Case {
  explicit Case(uint64_t seed, size_t labels = 0) : random(seed), chosen(flavour(seed)) {
    const size_t length = chosen.letters.size() > 100 ? 20000 : 400;
    for (int index = 0; index < 6; ++index)
      sequences.push_back(random_word(random, chosen.letters, length));
    model = train(STL_KIND_PST, sequences, chosen.settings, labels);
  }

  // Mostly pieces of the training text, so that the walk is deep where it is cut.
  std::string probe(size_t bytes) {
    std::string text;
    while (text.size() < bytes) {
      text += utf8(sequences[random.below(sequences.size())].substr(
                       random.below(50), random.below(std::min<size_t>(bytes, 400))) +
                   random_word(random, chosen.letters + U"?", 2));
    }
    return text;
  }

  Random random;
  Flavour chosen;
  std::vector<Word> sequences;
  Owned<stl_model> model;
};

void totals_equal_a_walk_of_one_symbol_at_a_time(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 4 * kFlavours; ++seed) {
    if (seed % kFlavours >= kPlainFlavours) continue;
    Case test(seed);
    const std::string text =
        test.probe(seed < kFlavours ? 600000 : pick<size_t>(test.random, {10, 900, 9000, 30000}));
    const strlearn::store::ModelFile file = file_of(test.model.get());
    const strlearn::pst::Model model(file);
    std::vector<strlearn::Symbol> symbols;
    strlearn::text::Splitter splitter(model.alphabet().split_unit());
    for (const std::string_view unit : splitter.split(text))
      symbols.push_back(model.alphabet().find(unit));
    if (model.outcomes().boundaries()) symbols.push_back(strlearn::kBoundary);

    uint64_t units = 0;  // of 2^-32 bits
    int64_t scored = 0;
    float worst = -1;
    int64_t worst_position = 0;
    const auto &automaton = std::get<strlearn::pst::SeparateAutomata>(model.automata())[0];
    strlearn::pst::State state = automaton->step(
        strlearn::pst::kRoot, model.outcomes().boundaries() ? strlearn::kBoundary : strlearn::kGap);
    for (size_t place = 0; place < symbols.size(); ++place) {
      float cost = 0;
      state = automaton->walk(state, {&symbols[place], 1}, &cost);
      if (symbols[place] == strlearn::kGap) continue;
      units += static_cast<uint64_t>(cost * 0x1p32F);
      ++scored;
      if (cost > worst) worst_position = static_cast<int64_t>(place) + 1;
      worst = std::max(worst, cost);
    }
    const auto rows = cli::make_table();
    for (const char *threads : {"1", "3"}) {
      call(stl_pst_score, make_query(test.model.get(), {{"threads", threads}}).get(), text.data(),
           text.size(), rows.get());
      CHECK_SEED(seed, stl_table_integers(rows.get(), STL_PST_SCORE_SYMBOLS)[0] == scored);
      CHECK_SEED(seed, stl_table_numbers(rows.get(), STL_PST_SCORE_BITS)[0] ==
                           static_cast<double>(units) * 0x1p-32);
      CHECK_SEED(seed, stl_table_numbers(rows.get(), STL_PST_SCORE_WORST_BITS)[0] == worst);
      CHECK_SEED(seed,
                 stl_table_integers(rows.get(), STL_PST_SCORE_WORST_POSITION)[0] == worst_position);
    }
  }
}

void batches_on_any_threads_equal_single_calls(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 2 * kFlavours; ++seed) {
    Case test(seed, seed < kFlavours ? 1 : 3);
    strlearn::Strings batch;
    for (int index = 0; index < 700; ++index) {
      batch.add(test.probe(index == 300 ? 550000 : pick<size_t>(test.random, {0, 3, 150, 1000})));
    }
    const auto scores = cli::make_table();
    const auto labels = cli::make_table();
    const auto threaded = make_query(test.model.get(), {{"threads", seed % 3 == 0 ? "1" : "4"}});
    call(stl_pst_score_batch, threaded.get(), batch.data(), batch.view().offsets().data(),
         batch.size(), scores.get());
    call(stl_pst_classify_batch, threaded.get(), batch.data(), batch.view().offsets().data(),
         batch.size(), size_t{1}, labels.get());
    const auto single = make_query(test.model.get());
    const auto row = cli::make_table();
    for (size_t index = 0; index < batch.size(); ++index) {
      call(stl_pst_score, single.get(), batch[index].data(), batch[index].size(), row.get());
      CHECK_SEED(seed, row_text(row.get(), 0) == row_text(scores.get(), index));
      call(stl_pst_classify, single.get(), batch[index].data(), batch[index].size(), size_t{1},
           row.get());
      CHECK_SEED(seed, row_text(row.get(), 0, 1) == row_text(labels.get(), index, 1));
    }
  }
}

void a_stream_cut_anywhere_equals_the_whole(void ** /*state*/) {
  for (uint64_t seed = 0; seed < 6 * kFlavours; ++seed) {
    const bool has_one_tree = seed < 4 * kFlavours;
    Case test(seed, has_one_tree ? 1 : 3);
    const std::string text = test.probe(3000);
    const auto stream = make<stl_pst_stream>(stl_pst_stream_create, test.model.get(), nullptr);
    const size_t longest = pick<size_t>(test.random, {2, 9, 2000});
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view piece = rest.substr(0, test.random.below(longest));
      call(stl_pst_stream_feed, stream.get(), piece.data(), piece.size());
      rest.remove_prefix(piece.size());
    }
    const auto query = make_query(test.model.get());
    const auto found = cli::make_table();
    const auto expected = cli::make_table();
    call(stl_pst_stream_score, stream.get(), 1, found.get());
    call(stl_pst_score, query.get(), text.data(), text.size(), expected.get());
    CHECK_SEED(seed, row_text(found.get(), 0) == row_text(expected.get(), 0));
    call(stl_pst_stream_classify, stream.get(), 1, size_t{1}, found.get());
    call(stl_pst_classify, query.get(), text.data(), text.size(), size_t{1}, expected.get());
    CHECK_SEED(seed, row_text(found.get(), 0) == row_text(expected.get(), 0));
    if (!has_one_tree) continue;
    call(stl_pst_stream_predict, stream.get(), size_t{1}, found.get());
    call(stl_pst_predict, query.get(), text.data(), text.size(), size_t{1}, expected.get());
    CHECK_SEED(seed, row_text(found.get(), 0) == row_text(expected.get(), 0));
  }
}

void a_model_has_the_same_bytes_on_any_threads(void ** /*state*/) {
  for (uint64_t seed = 0; seed < kFlavours; ++seed) {
    Case test(seed);
    for (int index = 0; index < 1500; ++index)
      test.sequences.push_back(random_word(test.random, test.chosen.letters, 40));
    const size_t labels = pick<size_t>(test.random, {0, 0, 2, 9});
    const auto alone = train(STL_KIND_PST, test.sequences, test.chosen.settings, labels);
    test.chosen.settings["threads"] = "3";
    CHECK_SEED(
        seed,
        bytes_of(alone.get()) ==
            bytes_of(train(STL_KIND_PST, test.sequences, test.chosen.settings, labels).get()));
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {cmocka_unit_test(totals_equal_a_walk_of_one_symbol_at_a_time),
                              cmocka_unit_test(batches_on_any_threads_equal_single_calls),
                              cmocka_unit_test(a_stream_cut_anywhere_equals_the_whole),
                              cmocka_unit_test(a_model_has_the_same_bytes_on_any_threads)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
