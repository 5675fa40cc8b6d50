#include "prose/model.h"

namespace strlearn::prose {

Lexicon lexicon_of(const fuzzy::Model &dictionary,
                   const std::function<bool(std::string_view)> &test) {
  Lexicon lexicon(dictionary.words().size());
  text::CaseFolder folder;
  for (uint32_t word = 0; word < dictionary.words().size(); ++word) {
    const std::string_view spelling = dictionary.words()[word];
    store::require(!spelling.empty() && valid_utf8_prefix(spelling) == spelling.size(),
                   "fuzzy.words");
    if (!test || test(folder.key(spelling)))
      lexicon.add(spelling, dictionary.probability(word), folder);
  }
  return lexicon;
}

Model::Model(const store::ModelFile &file)
    : file_(file),
      dictionary_(file),
      facts_(file.has(kFactsSection) ? file.facts(kFactsSection) : store::Facts()) {}

const Language &Model::language(size_t threads) const {
  return language_.get([&] { return Language(lexicon_of(dictionary_), file_, threads); });
}

store::Facts Model::describe() const {
  store::Facts facts = dictionary_.describe();
  facts.insert(facts.end(), facts_.begin(), facts_.end());
  return facts;
}

}  // namespace strlearn::prose
