// What the property tests share: random corpora, and the C API with less ceremony.
#pragma once

#include <cmath>
#include <csetjmp>
#include <cstdarg>
#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "base/random.h"
#include "cli/library.h"
#include "corpus/encoding.h"
#include "pst/learn/count_tree.h"
#include "reference/literal_pst.h"
#include "store/model_file.h"

extern "C" {
#include <cmocka.h>
}
// These would replace the names of functions in other headers.
#undef fail
#undef skip

namespace support {

using cli::call;
using cli::make;
using cli::Owned;
using reference::Word;
using strlearn::Random;
using Settings = std::map<std::string, std::string>;

// Sequences over `letters` with repeats, runs and periodic stretches, so that deep contexts exist.
Word random_word(Random &random, const Word &letters, size_t length);
std::vector<Word> random_corpus(Random &random, const Word &letters, size_t longest);

template <typename T>
T pick(Random &random, std::initializer_list<T> values) {
  return values.begin()[random.below(values.size())];
}

std::string utf8(const Word &word);
// The reference's character for a symbol; a boundary is a start if `in_context`, else an end.
char32_t character(const strlearn::text::Alphabet &alphabet, strlearn::Symbol symbol,
                   bool in_context);
Word spell(const strlearn::text::Alphabet &alphabet, const strlearn::pst::CountTree &tree,
           size_t node);
// 'N' is a gap only if `is_dna`.
strlearn::corpus::EncodedCorpus encode(const std::vector<Word> &sequences, bool boundaries,
                                       bool is_dna);

Owned<stl_options> make_options(const Settings &settings);
// With `labels`, sequence i gets label i modulo that.
Owned<stl_model> train(stl_kind kind, const std::vector<Word> &sequences, const Settings &settings,
                       size_t labels = 0);
Owned<stl_query> make_query(const stl_model *model, const Settings &settings = {});
std::string_view bytes_of(const stl_model *model);
strlearn::store::ModelFile file_of(const stl_model *model);
// One number for each symbol of a text.
std::vector<double> bits_by_position(stl_query *query, std::string_view text);
std::string export_as(const stl_model *model, const char *format);
std::string rewritten(const stl_model *model, std::string_view text);

// A row with every bit of its numbers, from column `first` on.
std::string row_text(const stl_table *table, size_t row, size_t first = 0);

inline bool is_close(double found, double expected, double tolerance) {
  return found == expected || std::abs(found - expected) <= tolerance * (1e-3 + std::abs(expected));
}

}  // namespace support

#define FAIL(...) (print_error(__VA_ARGS__), print_error("\n"), _fail(__FILE__, __LINE__))

// Names the seed, so that a failure can be replayed.
#define CHECK_SEED(seed, condition)                                     \
  do {                                                                  \
    if (!(condition)) {                                                 \
      print_error("seed %d: %s\n", static_cast<int>(seed), #condition); \
      _fail(__FILE__, __LINE__);                                        \
    }                                                                   \
  } while (false)
