// Scoring text, beside KenLM's fastest structure loaded with the very same model.
//
// KenLM gets word numbers that are looked up beforehand, as in its own benchmark; strlearn starts
// from bytes. The two totals must agree.

#include <array>
#include <cmath>
#include <cstdio>
#include <lm/model.hh>

#include "harness.h"

namespace bench {
namespace {

std::string arpa_word(char byte) {
  if (byte > ' ' && byte < '\x7F') return {byte};
  std::array<char, 8> word{};
  std::snprintf(word.data(), word.size(), "<0x%02X>", static_cast<uint8_t>(byte));
  return word.data();
}

double kenlm_bits(const lm::ngram::ProbingModel &model, const std::vector<lm::WordIndex> &words) {
  std::array<lm::ngram::State, 2> states = {model.BeginSentenceState(), model.BeginSentenceState()};
  double total = 0;
  for (size_t index = 0; index < words.size(); ++index) {
    total += model.FullScore(states[index % 2], words[index], states[(index + 1) % 2]).prob;
  }
  return -total * std::log2(10.0);
}

}  // namespace

void measure_text_scoring(const Paths &paths) {
  const std::string book =
      read_first_sequence(paths.book(), {{"format", "whole"}, {"encoding", "binary"}});
  const std::string_view test = std::string_view(book).substr(book.size() / 2);
  const auto model = train(make_corpus(book.substr(0, book.size() / 2)).get(),
                           {{"unit", "bytes"}, {"max-depth", "5"}});
  const std::string arpa = paths.scratch + "/book.arpa";
  export_arpa(model.get(), arpa);
  lm::ngram::Config config;
  config.messages = nullptr;
  const lm::ngram::ProbingModel peer(arpa.c_str(), config);
  std::vector<lm::WordIndex> words;
  for (const char byte : test) words.push_back(peer.GetVocabulary().Index(arpa_word(byte)));
  words.push_back(peer.GetVocabulary().EndSentence());

  const auto query = make<stl_query>(stl_query_create, model.get(), nullptr);
  const auto rows = cli::make_table();
  double peer_bits = 0;
  const auto times =
      race(40, {[&] { peer_bits = kenlm_bits(peer, words); },
                [&] { call(stl_pst_score, query.get(), test.data(), test.size(), rows.get()); }});
  if (std::abs(stl_table_numbers(rows.get(), STL_PST_SCORE_BITS)[0] / peer_bits - 1) > 1e-6) {
    throw std::runtime_error("KenLM and strlearn disagree on book1");
  }
  print_row("Score book1, depth 5", rate(test.size(), times[1]),
            "KenLM order 6 " + rate(test.size(), times[0]), times[0] / times[1], "x its rate",
            Goal::kAtLeast, 10);
}

}  // namespace bench
