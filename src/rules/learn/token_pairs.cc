#include "rules/learn/token_pairs.h"

#include "base/scan.h"
#include "rules/model/features.h"

namespace strlearn::rules {
namespace {

bool has_part_of_speech(std::string_view tags) { return split_tags(tags).first != kNoTag; }

bool any_has_tags(const corpus::Records &sentences) {
  for (size_t sentence = 0; sentence < sentences.size(); ++sentence) {
    if (std::ranges::any_of(split_words(sentences.field(sentence, 2)), has_part_of_speech))
      return true;
  }
  return false;
}

}  // namespace

TokenPairs::TokenPairs(const corpus::Records &sentences, const Monitor &monitor) {
  const std::string_view untagged = any_has_tags(sentences) ? kNoTag : "";
  input::Skips skips("sentence");
  const auto add_sentence = [&](size_t sentence) {
    const input::Place place = sentences.place(sentence);
    const std::vector<std::string_view> forms = split_words(sentences.field(sentence, 0));
    const std::vector<std::string_view> lemmas = split_words(sentences.field(sentence, 1));
    std::string_view all_tags = sentences.field(sentence, 2);
    if (lemmas.size() != forms.size()) {
      skipped += forms.size();
      return skips.add("with more or fewer lemmas than words", place);
    }
    for (size_t word = 0; word < forms.size(); ++word) {
      const std::string_view tags = take_word(all_tags);
      // That is how CoNLL-U marks the second part of a word that was written as two.
      if (lemmas[word] == "_" && forms[word] != "_") {
        ++skipped;
        continue;
      }
      if (has_part_of_speech(tags)) records.append({forms[word], lemmas[word], tags}, place.line);
      records.append({forms[word], lemmas[word], untagged}, place.line);
      ++used;
    }
  };
  const auto &sources = sentences.sources();
  for (size_t index = 0; index < sources.size(); ++index) {
    const size_t end = index + 1 < sources.size() ? sources[index + 1].first : sentences.size();
    records.add_source(sources[index].name, [&](corpus::Records::Source & /*added*/) {
      for (size_t sentence = sources[index].first; sentence < end; ++sentence)
        add_sentence(sentence);
    });
  }
  skips.report(monitor, used > 0);
  if (used == 0) throw Error(Status::kData, "no word has a lemma to learn from");
  if (100 * skipped > used + skipped) {
    monitor.warn("skipped " + std::to_string(skipped) + " of " + std::to_string(used + skipped) +
                 " words, as they have no lemma");
  }
}

}  // namespace strlearn::rules
