#include "rules/learn/vowels.h"

#include <algorithm>

#include "base/utf8.h"
#include "text/letter_case.h"
#include "text/vowels.h"

namespace strlearn::rules {
namespace {

// As the numbers of their texts.
text::Word letters_of(const Examples &examples, const RuleSet &set) {
  std::vector<bool> occurs(set.texts.size());
  for (const std::vector<Id> &source : examples.sources) {
    for (const Id symbol : source) occurs[symbol] = true;
  }
  text::Word letters;
  for (Id text = 0; text < occurs.size(); ++text) {
    if (occurs[text] &&
        text::kind_of(decode_utf8(set.texts[text]).code_point) <= text::CharacterKind::kCaseless)
      letters.push_back(text);
  }
  std::ranges::sort(letters, {}, [&](Id text) { return set.texts[text]; });
  return letters;
}

}  // namespace

void induce_vowels(const Examples &examples, RuleSet &set) {
  if (set.conventions.unit == text::Unit::kBytes) return;
  std::vector<text::Word> words;
  words.reserve(examples.sources.size());
  for (const std::vector<Id> &source : examples.sources)
    words.emplace_back(source.begin(), source.end());
  const text::Word letters = letters_of(examples, set);
  const text::Word vowels = text::guess_vowels(words, letters);
  if (vowels.empty()) return;
  set.classes = {{set.texts.add("Vowel"), {}}, {set.texts.add("Consonant"), {}}};
  for (const Id letter : letters)
    set.classes[vowels.find(letter) != text::Word::npos ? 0 : 1].members.push_back(letter);
}

}  // namespace strlearn::rules
