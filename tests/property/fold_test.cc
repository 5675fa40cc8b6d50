// A model that folds text, against a plain model of text that was folded beforehand.

#include <utf8proc.h>

#include <cstdlib>

#include "property/support.h"

namespace {

using namespace support;

Word mapped(const Word &word, int options) {
  uint8_t *raw = nullptr;
  const std::string text = utf8(word);
  const auto size = utf8proc_map(reinterpret_cast<const uint8_t *>(text.data()), std::ssize(text),
                                 &raw, static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE));
  const std::unique_ptr<uint8_t, decltype(&std::free)> bytes(raw, std::free);
  Word result;
  for (utf8proc_ssize_t place = 0; place < size;) {
    int32_t code_point = 0;
    place += utf8proc_iterate(raw + place, size - place, &code_point);
    result += static_cast<char32_t>(code_point);
  }
  return result;
}

Word fold_case(const Word &word) {
  return mapped(mapped(word, UTF8PROC_DECOMPOSE), UTF8PROC_CASEFOLD | UTF8PROC_COMPOSE);
}

// A mark is a letter after a letter.
Word fold_words(const Word &word) {
  Word result = U" ";
  for (const char32_t symbol : fold_case(word) + U' ') {
    const char category = utf8proc_category_string(static_cast<int32_t>(symbol))[0];
    if (category == 'L' || (category == 'M' && result.back() != U' ')) {
      result += symbol;
    } else if (result.back() != U' ') {
      result += U' ';
    }
  }
  return result;
}

void folding_equals_learning_and_scoring_folded_text(void ** /*state*/) {
  const Word letters = U"aAeE ßẞİıΣςǅﬁ\u0301\u0323\u212B\u0915\u093F\u4E00.,1\t\u00A0\u2260";
  for (uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const auto fold = seed % 2 == 0 ? fold_case : fold_words;
    const std::vector<Word> sequences = random_corpus(random, letters, 200);
    std::vector<Word> folded;
    std::ranges::transform(sequences, std::back_inserter(folded), fold);
    Settings settings = {{"unit", pick(random, {"chars", "chars", "tokens"})},
                         {"boundaries", pick(random, {"on", "off"})}};
    const auto plain = train(STL_KIND_PST, folded, settings);
    settings["fold"] = seed % 2 == 0 ? "case" : "words";
    const auto folding = train(STL_KIND_PST, sequences, settings);
    const auto expected = cli::make_table();
    const auto found = cli::make_table();
    for (int probe = 0; probe < 5; ++probe) {
      const Word word = random_word(random, letters + U"Zz", random.below(40)) + U'e' +
                        sequences[0].substr(random.below(sequences[0].size()));
      const std::string raw = utf8(word);
      const std::string ready = utf8(fold(word));
      call(stl_pst_score, make_query(plain.get()).get(), ready.data(), ready.size(),
           expected.get());
      const auto query = make_query(folding.get());
      call(stl_pst_score, query.get(), raw.data(), raw.size(), found.get());
      CHECK_SEED(seed, row_text(found.get(), 0) == row_text(expected.get(), 0));
      CHECK_SEED(seed, bits_by_position(query.get(), raw) ==
                           bits_by_position(make_query(plain.get()).get(), ready));
    }
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {cmocka_unit_test(folding_equals_learning_and_scoring_folded_text)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
