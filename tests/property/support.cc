#include "property/support.h"

#include <utf8proc.h>

#include <array>

#include "base/format.h"
#include "base/utf8.h"

namespace support {

Word random_word(Random &random, const Word &letters, size_t length) {
  Word word;
  const uint64_t repeat_rate = pick<uint64_t>(random, {0, 5, 30});
  while (word.size() < length) {
    if (word.empty() || random.below(100) >= repeat_rate) {
      word += letters[std::min(random.below(letters.size()), random.below(letters.size() * 2))];
      continue;
    }
    size_t from = random.below(word.size());
    for (size_t left = random.below(length / 4 + 2); left > 0; --left) word += word[from++];
  }
  return word.substr(0, length);
}

std::vector<Word> random_corpus(Random &random, const Word &letters, size_t longest) {
  std::vector<Word> sequences = {letters.front() +
                                 random_word(random, letters, random.below(longest))};
  for (size_t more = random.below(5); more > 0; --more) {
    const Word fresh = random_word(random, letters, random.below(longest));
    const Word &old = sequences[random.below(sequences.size())];
    sequences.push_back(random.below(3) > 0
                            ? fresh
                            : old.substr(random.below(old.size() + 1)) + fresh.substr(0, 2));
  }
  return sequences;
}

std::string utf8(const Word &word) {
  std::string text;
  for (const char32_t symbol : word) {
    std::array<uint8_t, 4> bytes{};
    text.append(bytes.begin(),
                bytes.begin() + utf8proc_encode_char(static_cast<int32_t>(symbol), bytes.data()));
  }
  return text;
}

char32_t character(const strlearn::text::Alphabet &alphabet, strlearn::Symbol symbol,
                   bool in_context) {
  if (symbol == strlearn::kBoundary) return in_context ? reference::kStart : reference::kEnd;
  return static_cast<char32_t>(strlearn::decode_utf8(alphabet.name(symbol)).code_point);
}

Word spell(const strlearn::text::Alphabet &alphabet, const strlearn::pst::CountTree &tree,
           size_t node) {
  Word word;
  for (; node != 0; node = tree.nodes[node].parent)
    word += character(alphabet, tree.nodes[node].symbol, true);
  return word;
}

strlearn::corpus::EncodedCorpus encode(const std::vector<Word> &sequences, bool boundaries,
                                       bool is_dna) {
  strlearn::Strings texts;
  for (const Word &sequence : sequences) texts.add(utf8(sequence));
  strlearn::corpus::Sequences corpus;
  corpus.add(texts.view(), "");
  strlearn::corpus::EncodingPlan plan;
  if (is_dna) plan.scheme.preset = strlearn::text::Preset::kDna;
  if (boundaries) plan.separator = strlearn::kBoundary;
  strlearn::Monitor monitor;
  return strlearn::corpus::encode(corpus, plan, monitor);
}

Owned<stl_options> make_options(const Settings &settings) {
  auto options = make<stl_options>(stl_options_create);
  for (const auto &[name, value] : settings)
    call(stl_options_set, options.get(), name.c_str(), value.c_str());
  return options;
}

Owned<stl_model> train(stl_kind kind, const std::vector<Word> &sequences, const Settings &settings,
                       size_t labels) {
  const auto corpus = make<stl_corpus>(stl_corpus_create);
  for (size_t index = 0; index < sequences.size(); ++index) {
    const std::string text = utf8(sequences[index]);
    const std::string label = labels == 0 ? "" : std::to_string(index % labels);
    call(stl_corpus_add_sequence, corpus.get(), text.data(), text.size(), label.c_str());
  }
  return make<stl_model>(stl_model_create, kind, corpus.get(), make_options(settings).get());
}

Owned<stl_query> make_query(const stl_model *model, const Settings &settings) {
  return make<stl_query>(stl_query_create, model, make_options(settings).get());
}

std::string_view bytes_of(const stl_model *model) {
  size_t size = 0;
  const void *bytes = stl_model_bytes(model, &size);
  return {static_cast<const char *>(bytes), size};
}

strlearn::store::ModelFile file_of(const stl_model *model) {
  const std::string_view bytes = bytes_of(model);
  return strlearn::store::ModelFile(strlearn::Array<char>(bytes.begin(), bytes.end()));
}

std::vector<double> bits_by_position(stl_query *query, std::string_view text) {
  const auto rows = cli::make_table();
  call(stl_pst_score_positions, query, text.data(), text.size(), rows.get());
  const double *bits = stl_table_numbers(rows.get(), STL_PST_POSITION_BITS);
  return {bits, bits + stl_table_rows(rows.get())};
}

std::string export_as(const stl_model *model, const char *format) {
  std::string text;
  const stl_write_fn append = [](void *user, const char *bytes, size_t size) {
    static_cast<std::string *>(user)->append(bytes, size);
    return 0;
  };
  call(stl_model_export, model, make_options({{"to", format}}).get(), append, &text);
  return text;
}

std::string rewritten(const stl_model *model, std::string_view text) {
  const auto rows = cli::make_table();
  call(stl_rules_apply, make_query(model).get(), text.data(), text.size(), rows.get());
  return std::string(cli::text_at(rows.get(), STL_RULES_APPLY_OUTPUT, 0));
}

std::string row_text(const stl_table *table, size_t row, size_t first) {
  assert_true(row < stl_table_rows(table));
  std::string text;
  for (size_t column = first; column < stl_table_columns(table); ++column) {
    if (const int64_t *integers = stl_table_integers(table, column))
      text += std::to_string(integers[row]);
    if (const double *numbers = stl_table_numbers(table, column))
      text += strlearn::format_exact(numbers[row]);
    text.append(cli::text_at(table, column, row)).append("|");
  }
  return text;
}

}  // namespace support
