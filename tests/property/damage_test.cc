// Damaged model files. Under the sanitizers, a wild read here fails the run.

#include <xxhash.h>

#include <cstring>

#include "property/support.h"
#include "pst/model/forest.h"

namespace {

using namespace support;

std::vector<std::string> sample_files() {
  Random random(5);
  const std::vector<Word> sequences = {random_word(random, U"abc", 60),
                                       random_word(random, U"abc", 60)};
  std::vector<std::string> files = {
      std::string(bytes_of(train(STL_KIND_INDEX, sequences, {}).get()))};
  const auto add_trees = [&](const std::vector<Word> &texts, Settings settings, size_t labels) {
    for (const char *layout : {"small", "ready"}) {
      settings["layout"] = layout;
      files.emplace_back(bytes_of(train(STL_KIND_PST, texts, settings, labels).get()));
    }
  };
  for (const char *form : {"dense", "sparse", "compact", "narrow"})
    add_trees(sequences, {{"automaton", form}, {"max-depth", "4"}}, 0);
  add_trees(sequences, {{"automaton", "shared"}, {"fold", "words"}}, 2);
  add_trees(sequences, {{"smoothing", "floor"}, {"select", "kl"}, {"kl-threshold", "1"}}, 0);
  const std::vector<Word> proteins = {U"ACDACDACAACDDCA", U"DDCDDCADDC"};
  add_trees(proteins, {{"alphabet", "protein"}}, 2);
  add_trees(proteins, {{"alphabet", "protein"}, {"views", "2"}}, 2);
  const std::string rules =
      "unit tokens\nfold-case\nclass V = a b\nstart a = b | c\nstart unknown = a\n"
      "a b -> 0 c+c / # V _ <c>  ; +2 -1 note\nb[suffix=c] -> a / _ ? <V>[seen=b|c] #\n";
  files.emplace_back(
      bytes_of(make<stl_model>(stl_rules_compile, rules.data(), rules.size(), nullptr).get()));
  const auto corpus = make<stl_corpus>(stl_corpus_create);
  for (const std::string lemma : {"ab", "cab", "bcb"}) {
    const std::string form =
        lemma.substr(0, 1) + "c" + lemma.substr(1) + (lemma == "ab" ? "" : "a");
    call(stl_corpus_add_form, corpus.get(), lemma.data(), lemma.size(), form.data(), form.size(),
         "PL");
  }
  files.emplace_back(
      bytes_of(make<stl_model>(stl_model_create, STL_KIND_PARADIGM, corpus.get(), nullptr).get()));
  for (const char *word : {"ab", "abb", "cab"})
    call(stl_corpus_add_word, corpus.get(), word, std::strlen(word), uint64_t{2});
  call(stl_corpus_add_confusion, corpus.get(), "c", size_t{1}, "b", size_t{1}, 0.5, "ca",
       size_t{2});
  files.emplace_back(
      bytes_of(make<stl_model>(stl_model_create, STL_KIND_FUZZY, corpus.get(), nullptr).get()));
  return files;
}

stl_status load(std::string_view bytes, Owned<stl_model> &model) {
  stl_model *handle = nullptr;
  const stl_status status = stl_model_load_memory(bytes.data(), bytes.size(), &handle, nullptr);
  model.reset(handle);
  return status;
}

void any_truncation_or_flipped_bit_is_refused(void ** /*state*/) {
  Owned<stl_model> model;
  for (std::string file : sample_files()) {
    assert_int_equal(load(file, model), STL_OK);
    for (size_t place = 0; place < file.size(); ++place) {
      assert_int_equal(load(std::string_view(file).substr(0, place), model), STL_ERROR_MODEL);
      const char original =
          std::exchange(file[place], static_cast<char>(file[place] ^ (1 << place % 8)));
      assert_int_equal(load(file, model), STL_ERROR_MODEL);
      file[place] = original;
    }
  }
}

void ask_everything(const stl_model *model, const std::string &text) {
  const auto query = make_query(model);
  const auto rows = cli::make_table();
  const auto check = [](stl_status status) {
    assert_true(status == STL_OK || status == STL_ERROR_KIND || status == STL_ERROR_MODEL ||
                status == STL_ERROR_OPTION);
  };
  stl_model *converted = nullptr;
  check(stl_model_convert(model, nullptr, &converted, nullptr));
  stl_model_destroy(converted);
  check(stl_model_info(model, rows.get(), nullptr));
  check(stl_index_count(query.get(), text.data(), 2, rows.get(), nullptr));
  check(stl_index_next(query.get(), text.data(), 1, rows.get(), nullptr));
  check(stl_pst_score(query.get(), text.data(), text.size(), rows.get(), nullptr));
  check(stl_index_repeats(query.get(), 0, 9, rows.get(), nullptr));
  check(stl_pst_classify(query.get(), text.data(), text.size(), 0, rows.get(), nullptr));
  check(stl_pst_predict(query.get(), text.data(), 9, 0, rows.get(), nullptr));
  check(stl_pst_sample(query.get(), 1, 0, 2, 50, rows.get(), nullptr));
  const std::array<uint64_t, 4> cell = {0, 3, 3, 5};
  check(stl_paradigm_inflect(query.get(), "abb", 3, nullptr, 0, rows.get(), nullptr));
  check(stl_paradigm_analyze(query.get(), "acba", 4, 0, rows.get(), nullptr));
  check(stl_paradigm_complete(query.get(), "abbPL", cell.data(), 3, rows.get(), nullptr));
  check(stl_fuzzy_correct(query.get(), "acb", 3, 2, rows.get(), nullptr));
  check(stl_fuzzy_correct(query.get(), "ab", 2, 0, rows.get(), nullptr));
  check(stl_fuzzy_complete(query.get(), "cc", 2, 2, rows.get(), nullptr));
  stl_query *quick = nullptr;
  const auto options = make_options({{"search", "quick"}, {"word-list", "bø"}});
  if (stl_query_create(model, options.get(), &quick, nullptr) == STL_OK)
    check(stl_fuzzy_correct(Owned<stl_query>(quick).get(), "Acb", 3, 2, rows.get(), nullptr));
  const std::string words = "b a a c b b c c a A b";
  check(stl_rules_apply(query.get(), words.data(), words.size(), rows.get(), nullptr));
  check(stl_rules_explain(query.get(), words.data(), words.size(), rows.get(), nullptr));
  for (const char *format : {"text", "json", "arpa", "foma"}) {
    const auto discard = [](void * /*user*/, const char * /*bytes*/, size_t /*size*/) -> int32_t {
      return 0;
    };
    check(stl_model_export(model, make_options({{"to", format}}).get(), discard, nullptr, nullptr));
  }
}

void mend_checksum(std::string &file) {
  const size_t body = file.size() - sizeof(uint64_t);
  const uint64_t checksum = XXH3_64bits(file.data(), body);
  std::memcpy(&file[body], &checksum, sizeof checksum);
}

void inconsistent_contents_are_refused_or_harmless(void ** /*state*/) {
  Random random(9);
  const std::string text =
      utf8(random_word(random, U"abc?", 600) + random_word(random, U"ACDX", 300));
  for (const std::string &original : sample_files()) {
    int refused = 0;
    int accepted = 0;
    for (int trial = 0; trial < 1500; ++trial) {
      std::string file = original;
      const size_t body = file.size() - sizeof(uint64_t);
      const auto value = static_cast<uint32_t>(
          pick<uint64_t>(random, {random.below(8), random.below(200),
                                  (uint64_t{1} << 31U) + random.below(40), random.next()}));
      std::memcpy(&file[random.below(body / 4) * 4], &value, sizeof value);
      mend_checksum(file);
      Owned<stl_model> model;
      const stl_status status = load(file, model);
      assert_true(status == STL_OK || status == STL_ERROR_MODEL);
      ++(model ? accepted : refused);
      if (model) ask_everything(model.get(), text);
    }
    assert_true(refused > 100 && accepted > 100);
  }
}

// 20,000 letters, each a context, fit in 150 kB. Their dense table would take 3 GB.
void a_small_file_cannot_ask_for_a_huge_automaton(void ** /*state*/) {
  Word text;
  for (char32_t letter = 0x4E00; letter < 0x4E00 + 20000; ++letter) text += letter;
  const auto model = train(STL_KIND_PST, {text, text}, {{"select", "kl"}, {"kl-threshold", "1"}});
  const strlearn::store::ModelFile sections = file_of(model.get());
  std::string file(bytes_of(model.get()));
  const auto plan = sections.array<char>("pst.plan").data() - sections.bytes().data();
  file[static_cast<size_t>(plan)] = static_cast<char>(strlearn::pst::Form::kDense);
  mend_checksum(file);
  stl_model *loaded = nullptr;
  stl_error *raw = nullptr;
  assert_int_equal(stl_model_load_memory(file.data(), file.size(), &loaded, &raw), STL_ERROR_MODEL);
  const Owned<stl_error> error(raw);
  assert_non_null(std::strstr(stl_error_message(raw), "out of all proportion"));
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {cmocka_unit_test(any_truncation_or_flipped_bit_is_refused),
                              cmocka_unit_test(inconsistent_contents_are_refused_or_harmless),
                              cmocka_unit_test(a_small_file_cannot_ask_for_a_huge_automaton)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
